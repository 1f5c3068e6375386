// QLang. The labels name the kinds and the fields of the syntax tree.
grammar QLang;

program: items += item* EOF;

item
    : 'def' name = NAME '(' (parameters += parameter (',' parameters += parameter)*)? ')'
      ':' result = parameter body = block  # Definition
    | declared = declaration               # Global
    ;

parameter: kind = datatype name = NAME;

datatype: base = ('int' | 'float' | 'comp' | 'mat');

declaration: kind = datatype items += declarator (',' items += declarator)* ';';

declarator: name = NAME ('=' value = expression)?;

block: '{' items += statement* '}';

statement
    : body = block                                                                       # Nested
    | 'if' '(' test = expression ')' then = statement ('else' otherwise = statement)?    # If
    | 'while' '(' test = expression ')' body = statement                                 # While
    | 'for' '(' name = NAME 'from' first = expression 'to' end = expression
      ('by' step = expression)? ')' body = statement                                     # For
    | word = ('break' | 'continue') ';'                                                  # Leave
    | declared = declaration                                                             # Local
    | value = expression ';'                                                             # Evaluate
    ;

// Tightest first.
expression
    : '(' inner = expression ')'                                                         # Group
    | token = (INT | FLOAT | 'true' | 'false' | 'I')                                     # Literal
    | 'C' '(' (real = FLOAT | (real = FLOAT '+')? imag = FLOAT 'I') ')'                  # Complex
    | name = NAME '(' arguments = expressions? ')'                                       # Call
    | name = NAME                                                                        # Variable
    | '|' label = (INT | NAME) '>'                                                       # Ket
    | '<' label = (INT | NAME) '|'                                                       # Bra
    | '[' (('(' rows += expressions ')')+ | rows += expressions) ']'                     # MatrixOf
    | op = ('not' | 're' | 'im' | 'norm' | 'unit' | 'trans' | 'det' | 'adj' | 'conj'
           | 'sin' | 'cos' | 'tan') operand = expression                                 # Unary
    | <assoc = right> left = expression op = '^' right = expression                      # Binary
    | op = '-' operand = expression                                                      # Unary
    | left = expression op = ('*' | '/' | '%' | '@') right = expression                  # Binary
    | left = expression op = ('+' | '-') right = expression                              # Binary
    | left = expression op = ('lt' | 'gt' | 'leq' | 'geq') right = expression            # Binary
    | left = expression op = ('eq' | 'neq') right = expression                           # Binary
    | left = expression op = 'and' right = expression                                    # Logical
    | left = expression op = ('or' | 'xor') right = expression                           # Logical
    | <assoc = right> target = expression '=' value = expression                         # Assign
    ;

expressions: items += expression (',' items += expression)*;

RETURN: 'return';
INT: [0-9]+;
FLOAT: [0-9]+ '.' [0-9]*;
NAME: [a-zA-Z] [a-zA-Z0-9_]*;

COMMENT: '#' ~'\n'* -> skip;
SPACE: [ \t\f\n]+ -> skip;
