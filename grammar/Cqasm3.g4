// cQASM 3.0. Operators are listed from the tightest binding down.
grammar Cqasm3;

program : statement? ((NEWLINE | ';') statement?)* EOF ;

statement
    : 'version' (INTEGER | REAL)                                                # version
    | kind=('qubit' | 'bit') ('[' INTEGER ']')? NAME                            # declaration
    | 'asm' '(' NAME ')' RAW_TEXT                                               # asm
    | operand '=' name='measure' parameters? operand                            # measurement
    | name=('reset' | 'init' | 'barrier') operand                               # nonGate
    | name='wait' parameters operand                                            # nonGate
    | (modifier '.')* name=NAME parameters? operand (',' operand)*              # gate
    ;

modifier   : name=('inv' | 'ctrl') | name='pow' '(' expression ')' ;
parameters : '(' expression (',' expression)* ')' ;
operand    : NAME ('[' indexRange (',' indexRange)* ']')? | '(' operand ')' ;
indexRange : expression (':' expression)? ;

expression
    : (INTEGER | REAL | 'true' | 'false')                                       # number
    | NAME '(' expressions? ')'                                                 # call
    | NAME                                                                      # name
    | '(' expression ')'                                                        # parentheses
    | op=('+' | '-' | '!' | '~') expression                                     # unary
    | <assoc=right> expression op='**' expression                               # binary
    | expression op=('*' | '/' | '%') expression                                # binary
    | expression op=('+' | '-') expression                                      # binary
    | expression op=('<<' | '>>') expression                                    # binary
    | expression op=('<' | '>' | '<=' | '>=') expression                        # binary
    | expression op=('==' | '!=') expression                                    # binary
    | expression op='&' expression                                              # binary
    | expression op='^' expression                                              # binary
    | expression op='|' expression                                              # binary
    | expression op='&&' expression                                             # binary
    | expression op='^^' expression                                             # binary
    | expression op='||' expression                                             # binary
    | <assoc=right> expression op='?' expression ':' expression                 # selection
    ;

expressions : expression (',' expression)* ;

// Tokens

NAME     : [a-zA-Z_] [a-zA-Z0-9_]* ;
INTEGER  : DIGIT+ ;
REAL     : (DIGIT+ '.' DIGIT* | '.' DIGIT+) ([eE] [-+]? DIGIT+)? ;
RAW_TEXT : '\'\'\'' .*? '\'\'\'' ;
NEWLINE  : '\n' ;

SPACE         : [ \t]+ -> skip ;
LINE_COMMENT  : '//' ~'\n'* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;
OPEN_COMMENT  : '/*' ;

fragment DIGIT : [0-9] ;
