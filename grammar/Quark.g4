// Quark. The labels name the kinds and the fields of the syntax tree.
grammar Quark;

program: items += item* EOF;

item
    : 'def' result = datatype name = NAME ':' signature = parameters body = block  # Definition
    | result = datatype name = NAME ':' signature = parameters ';'                 # Forward
    | declared = declaration                                                       # Global
    | path = IMPORT                                                                # TopImport
    | ';'                                                                          # TopEmpty
    ;

parameters: (items += parameter (',' items += parameter)*)?;

parameter: kind = datatype name = NAME;

datatype
    : base = ('int' | 'float' | 'bool' | 'string' | 'fraction' | 'complex' | 'qreg' | 'void')
      (layers += ('[' | '[|') ']')*
    ;

declaration: kind = datatype name = NAME ('=' value = expression)? ';';

block: '{' items += statement* close = '}';

statement
    : body = block                                                                     # Nested
    | 'if' tests += expression ':' branches += statement
      ('elif' tests += expression ':' branches += statement)*
      ('else' ':'? otherwise = statement)?                                             # If
    | 'while' test = expression ':' body = statement                                   # While
    | 'for' kind = datatype? name = NAME 'in' over = interval ':' body = statement     # ForRange
    | 'for' kind = datatype? name = NAME 'in' over = expression ':' body = statement   # ForEach
    | 'return' value = expression? ';'                                                 # Return
    | word = ('break' | 'continue') ';'?                                               # Leave
    | declared = declaration                                                           # Local
    | value = expression ';'                                                           # Evaluate
    | path = IMPORT                                                                    # Import
    | ';'                                                                              # Empty
    ;

interval: '[' first = expression? ':' end = expression (':' step = expression)? ']';

// Tightest first.
expression
    : '(' inner = expression ')'                                                # Group
    | token = (INT | FLOAT | STRING | 'true' | 'false' | 'PI' | 'E')            # Literal
    | name = NAME '(' arguments = expressions? ')'                              # Call
    | name = NAME ('[' subscripts = expressions ']')?                           # Variable
    | 'i(' real = expression (',' imag = expression)? ')'                       # Complex
    | '<|' size = expression ',' value = expression '|>'                        # Register
    | '[' row = expressions ']'                                                 # ArrayOf
    | '[|' rows += expressions (';' rows += expressions)* '|]'                  # MatrixOf
    | kind = datatype '[' length = expression ']'                               # NewArray
    | kind = datatype '[|' height = expression ',' width = expression '|]'      # NewMatrix
    | operand = expression op = ('++' | '--')                                   # Step
    | operand = expression op = '\''                                            # Adjoint
    | <assoc = right> left = expression op = '**' right = expression            # Binary
    | op = ('-' | '~' | 'not') operand = expression                             # Unary
    | left = expression op = '$' right = expression                             # Binary
    | left = expression op = ('*' | '/' | 'mod') right = expression             # Binary
    | left = expression op = ('+' | '-') right = expression                     # Binary
    | left = expression op = ('<<' | '>>') right = expression                   # Binary
    | left = expression op = ('<' | '<=' | '>' | '>=') right = expression       # Binary
    | left = expression op = ('==' | '!=') right = expression                   # Binary
    | left = expression op = '&' right = expression                             # Binary
    | left = expression op = '^' right = expression                             # Binary
    | left = expression op = '|' right = expression                             # Binary
    | left = expression op = 'and' right = expression                           # Logical
    | left = expression op = 'or' right = expression                            # Logical
    | yes = expression 'if' test = expression 'else' no = remainder             # Conditional
    | register = expression op = ('?' | '?\'') qubits = interval                # MeasureRange
    | register = expression op = ('?' | '?\'') qubit = expression               # Measure
    | wanted = expression 'in' over = interval                                  # InRange
    | wanted = expression 'in' over = expression                                # InArray
    | <assoc = right> target = expression
      op = ('=' | '+=' | '-=' | '*=' | '/=' | '&=') value = expression          # Assign
    ;

// A rule of its own, so that it also takes in the looser operators that follow it.
remainder: inner = expression;

expressions: items += expression (',' items += expression)*;

IMPORT: 'import' [ \t\n]+ ~[;\n]* ';';
IMPORT_WORD: 'import';
INT: DIGIT+;
FLOAT: (DIGIT+ '.' DIGIT* | '.' DIGIT+) EXPONENT? | DIGIT+ EXPONENT;
STRING: '"' (~["\\\n] | '\\' ~'\n')* '"';
NAME: [a-zA-Z_] [a-zA-Z0-9_]*;

BLOCK_COMMENT: '%{' .*? '}%' -> skip;
OPEN_COMMENT: '%{';
COMMENT: '%' (~[{\n] ~'\n'*)? -> skip;
SPACE: [ \t\f\n]+ -> skip;

fragment DIGIT: [0-9];
fragment EXPONENT: [eE] '-'? DIGIT+;
