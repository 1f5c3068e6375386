// OpenQASM 3, as far as it is a program for gates. Pragmas and annotations are dropped beforehand,
// as comments are. The translator checks where a statement may stand, and what a unit means.
grammar OpenQasm3;

program : statement EOF ;

statement
    : 'OPENQASM' NUMBER ';'                                                     # version
    | 'include' STRING ';'                                                      # include
    | kind=('qreg' | 'creg') NAME designator? ';'                               # register
    | qualifier=('const' | 'input' | 'output')? typeName NAME ('=' value)? ';'  # declaration
    | 'let' NAME '=' expression ';'                                             # alias
    | 'gate' NAME ('(' parameters=names? ')')? qubits=names body=block          # gateDefinition
    | 'def' NAME '(' (parameter (',' parameter)* ','?)? ')' ('->' typeName)? block  # subroutine
    | 'if' '(' expression ')' statement ('else' statement)?                     # if
    | 'while' '(' expression ')' statement                                      # while
    | 'for' typeName? NAME 'in' ('[' span ']' | items | operand) statement      # for
    | 'switch' '(' expression ')' block                                         # switch
    | ('case' expressions | 'default') block                                    # case
    | keyword=('break' | 'continue' | 'end') ';'                                # jump
    | keyword='return' value? ';'                                               # jump
    | 'box' designator? block                                                   # box
    | 'measure' operand ('->' operand)? ';'                                     # measureArrow
    | keyword=('reset' | 'barrier' | 'nop') operands? ';'                       # nonGate
    | keyword='delay' designator operands? ';'                                  # nonGate
    | modifier* NAME ('(' expressions? ')')? operands? ';'                      # gateCall
    | operand op=('=' | COMPOUND) value ';'                                     # assignment
    | expression ';'                                                            # evaluation
    | block                                                                     # scope
    | ';'                                                                       # empty
    ;

block       : '{' statement* '}' ;
modifier    : keyword=('inv' | 'pow' | 'ctrl' | 'negctrl') ('(' expression ')')? '@' ;
parameter   : qualifier=('readonly' | 'mutable')? typeName NAME | kind=('qreg' | 'creg') NAME designator? ;
designator  : '[' expression ']' ;
names       : NAME (',' NAME)* ','? ;
operands    : operand (',' operand)* ','? ;
operand     : NAME subscript* ;
subscript   : '[' (items | index (',' index)* ','?) ']' ;
index       : expression | span ;
span        : first=expression? ':' second=expression? (':' third=expression?)? ;
items       : '{' (value (',' value)* ','?)? '}' ;
value       : expression | items | 'measure' operand ;
expressions : expression (',' expression)* ','? ;

typeName
    : kind=('qubit' | 'bit' | 'int' | 'uint' | 'float' | 'angle') designator?
    | kind=('bool' | 'duration')
    | kind='complex' ('[' 'float' designator? ']')?
    | kind='array' '[' typeName ',' (expressions | '#dim' '=' expression) ']'
    ;

// From the tightest binding down.
expression
    : NUMBER NAME                                                               # quantity
    | (NUMBER | 'true' | 'false')                                               # number
    | STRING                                                                    # bitString
    | typeName '(' expression ')'                                               # cast
    | NAME '(' expressions? ')'                                                 # call
    | NAME                                                                      # name
    | '(' expression ')'                                                        # parentheses
    | expression subscript                                                      # indexed
    | <assoc=right> expression op='**' expression                               # power
    | op=('-' | '+' | '!' | '~') expression                                     # unary
    | expression op=('*' | '/' | '%') expression                                # binary
    | expression op=('+' | '-') expression                                      # binary
    | expression op=('<<' | '>>') expression                                    # binary
    | expression op=('<' | '<=' | '>' | '>=') expression                        # binary
    | expression 'in' items                                                     # membership
    | expression op=('==' | '!=') expression                                    # binary
    | expression op='&' expression                                              # binary
    | expression op='^' expression                                              # binary
    | expression op='|' expression                                              # binary
    | expression op='&&' expression                                             # binary
    | expression op='||' expression                                             # binary
    | expression op='++' expression                                             # binary
    ;

// Tokens

// No rule takes these, so that each is refused by name.
UNSUPPORTED : 'defcal' | 'defcalgrammar' | 'cal' | 'extern' | 'stretch' | 'durationof' ;

COMPOUND : ([-+*/%&|^] | '**' | '<<' | '>>') '=' ;
NAME     : [\p{L}\p{Nl}_] [\p{L}\p{Nl}_0-9]* | '$' [0-9]+ ;
NUMBER   : '0' [xX] [0-9a-fA-F_]+ | '0' [bBo] [0-9_]+
         | (DIGITS ('.' DIGITS?)? | '.' DIGITS) ([eE] [-+]? DIGITS)? ;
STRING   : '"' ~["\n]* '"' | '\'' ~['\n]* '\'' ;

SPACE         : [ \t\n\f]+ -> skip ;
LINE_COMMENT  : '//' ~'\n'* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;
OPEN_COMMENT  : '/*' ;

fragment DIGITS : [0-9] [0-9_]* ;
