// cQASM 2.0. Alternatives of the expression rules are listed from the tightest binding down.
grammar Cqasm2;

options { caseInsensitive = true; }

// Entry points: the start of a file, any later part of it, and a lone expression.
program        : separator* (VERSION (separator statements)? | statements) EOF ;
continuation   : statements EOF ;
loneExpression : expression EOF ;

// Statements

statements : line (separator line)* ;
line       : label* statement? ;
separator  : NEWLINE | ';' ;
label      : NAME ':' annotation* ;
block      : NEWLINE* '{' statements '}' ;

statement
    : operation ('|' operation)*                                                # plainBundle
    | construct annotation*                                                     # annotated
    ;

construct
    : '{' separator* (operation (('|' | separator) separator* operation)* separator*)? '}'
                                                                                # bracedBundle
    | typeName NAME ('[' size=expression ']')? ('=' value=expression)?          # declaration
    | ('qubit' | 'qubits') expression                                           # namelessQubits
    | 'let' NAME '=' expression                                                 # let
    | 'map' (NAME '->' expression | expression ',' NAME)                        # mapping
    | 'set' expression '=' expression                                           # assignment
    | 'def' NAME '(' inputs=names? ('->' outputs=names)? ')' block              # macro
    | 'for' NAME '=' '[' indices ']' block                                      # forLoop
    | conditional                                                               # ifElse
    | 'if' expression 'goto' NAME                                               # ifGoto
    | 'include' STRING                                                          # include
    | '.' NAME ('(' expression ')')?                                            # subcircuit
    | 'pragma' directive                                                        # pragma
    ;

conditional : 'if' '(' expression ')' block (NEWLINE* 'else' (block | conditional))? ;
names       : NAME (',' NAME)* ;

operation
    : mnemonic=(NAME | CONDITIONAL_NAME)
      ( inputs=operands? ('->' outputs=operands)?
      | '(' arguments=expressions? ('->' results=expressions)? ')'
      )
      annotation*
    ;

operands : (typeName ',')? operand (',' operand)* ;

// The JSON between the braces is decoded from its text, since its strings have their own escapes.
annotation : '@' directive ;
directive  : word word data? ;
data       : '{|' ~'|}'* '|}' | object ;
object     : '{' (object | ~('{' | '}'))* '}' ;

word
    : NAME | RESERVED | CONSTANT | 'im' | 'boolean' | 'def' | 'double' | 'else' | 'fixed' | 'float'
    | 'for' | 'goto' | 'if' | 'include' | 'int' | 'let' | 'map' | 'pragma' | 'qubit' | 'qubits'
    | 'set' | 'ufixed' | 'uint'
    ;

typeName
    : name=('qubit' | 'qubits' | 'boolean' | 'float' | 'double')
    | name=('int' | 'uint') '<' arithmetic '>'
    | name=('fixed' | 'ufixed') '<' arithmetic ',' arithmetic '>'
    ;

// Expressions

expression
    : comparison
    | expression op='|' expression
    | expression op='&&' expression
    | expression op='^^' expression
    | expression op='||' expression
    | <assoc=right> expression op='?' expression ':' expression
    ;

// An expression without a bare `|`, which separates the operations of a bundle.
operand
    : comparison
    | operand op='&&' operand
    | operand op='^^' operand
    | operand op='||' operand
    | <assoc=right> operand op='?' operand ':' operand
    ;

comparison
    : arithmetic
    | comparison op=('<' | '>' | '<=' | '>=') comparison
    | comparison op=('==' | '!=') comparison
    | comparison op='&' comparison
    | comparison op='^' comparison
    ;

// An expression without a bare `>`, which closes the parameters of a type.
arithmetic
    : (NUMBER | CONSTANT)                                                       # number
    | 'im'                                                                      # imaginary
    | STRING                                                                    # string
    | NAME '(' expressions? ')'                                                 # call
    | NAME                                                                      # name
    | '(' expression ')'                                                        # parentheses
    | '{' NEWLINE* expression (',' NEWLINE* expression)* NEWLINE* '}'           # array
    | '[|' NEWLINE* row (separator+ row)* separator* '|]'                       # matrix
    | '[' expressions ']'                                                       # realMatrix
    | arithmetic '[' indices ']'                                                # index
    | arithmetic '.' NAME                                                       # member
    | '(' typeName ')' arithmetic                                               # cast
    | '(' op=('<<' | '>>') expression ')' arithmetic                            # pointShift
    | op=('+' | '-' | '!' | '~') arithmetic                                     # unary
    | <assoc=right> arithmetic op='**' arithmetic                               # binary
    | arithmetic op=('*' | '/' | '//' | '%') arithmetic                         # binary
    | arithmetic op=('+' | '-') arithmetic                                      # binary
    | arithmetic op=('<<' | '>>') arithmetic                                    # binary
    ;

expressions : expression (',' expression)* ;
row         : operand (',' operand)* ;
indices     : indexRange (',' indexRange)* ;
indexRange  : expression (':' expression)? ;

// Tokens

VERSION  : 'version' [ \t]+ DIGIT+ ('.' DIGIT+)* ;
CONSTANT : 'true' | 'false' | 'pi' | 'eu' ;
RESERVED
    : 'complex' | 'const' | 'extern' | 'gate' | 'matrix' | 'string' | 'struct' | 'type' | 'vector'
    | 'volatile' | 'weak'
    ;

CONDITIONAL_NAME : 'c-'+ NAME ;
NAME             : [a-z_] [a-z0-9_]* ;

NUMBER
    : DIGIT+ 'u'?
    | (DIGIT* '.' DIGIT+ EXPONENT? | DIGIT+ EXPONENT) 'f'?
    | '0x' (HEX+ | HEX* '_'* '.' | HEX* '.' HEX* | '.' '_'* HEX*) 'u'?
    | '0b' (BIT+ | BIT* '_'* '.' | BIT* '.' BIT* | '.' '_'* BIT*) 'u'?
    ;

STRING  : '"' (~["\\] | '\\' .)* '"' ;
NEWLINE : '\n' ;

SPACE         : ([ \t] | '\\' [ \t]* '\n')+ -> skip ;
LINE_COMMENT  : '#' ~'\n'* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;
OPEN_COMMENT  : '/*' ;

fragment DIGIT    : [0-9] ;
fragment HEX      : [0-9a-f] ;
fragment BIT      : [01] ;
fragment EXPONENT : 'e' [-+]? DIGIT+ ;
