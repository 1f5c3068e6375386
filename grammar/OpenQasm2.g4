// OpenQASM 2.0. Its labels are those of OpenQasm3.g4, so that one builder serves both.
grammar OpenQasm2;

program : statement EOF ;

statement
    : 'OPENQASM' NUMBER ';'                                                     # version
    | 'include' STRING ';'                                                      # include
    | kind=('qreg' | 'creg') NAME designator ';'                                # register
    | 'gate' NAME ('(' parameters=names? ')')? qubits=names body=block          # gateDefinition
    | 'opaque' NAME ('(' parameters=names? ')')? qubits=names ';'               # gateDefinition
    | 'if' '(' NAME '==' NUMBER ')' statement                                   # registerTest
    | 'measure' operand '->' operand ';'                                        # measureArrow
    | keyword=('reset' | 'barrier') operands? ';'                               # nonGate
    | NAME ('(' expressions? ')')? operands ';'                                 # gateCall
    | ';'                                                                       # empty
    ;

block       : '{' statement* '}' ;
designator  : '[' expression ']' ;
names       : NAME (',' NAME)* ;
operands    : operand (',' operand)* ;
operand     : NAME ('[' NUMBER ']')? ;
expressions : expression (',' expression)* ;

// From the tightest binding down.
expression
    : NUMBER                                                                    # number
    | NAME '(' expressions ')'                                                  # call
    | NAME                                                                      # name
    | '(' expression ')'                                                        # parentheses
    | <assoc=right> expression op='^' expression                                # power
    | op=('-' | '+') expression                                                 # unary
    | expression op=('*' | '/') expression                                      # binary
    | expression op=('+' | '-') expression                                      # binary
    ;

// Tokens

NAME   : [\p{L}\p{Nl}_] [\p{L}\p{Nl}_0-9]* ;
NUMBER : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] [-+]? [0-9]+)? ;
STRING : '"' ~["\n]* '"' ;

SPACE         : [ \t\n\f]+ -> skip ;
LINE_COMMENT  : '//' ~'\n'* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;
OPEN_COMMENT  : '/*' ;
