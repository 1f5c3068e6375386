// cQASM 1.0 to 1.2, with the forms of QX's older reader and of OpenQL's output. Which version
// allows which statement is checked afterwards. Operators are listed from the tightest binding down.
grammar Cqasm1;

options { caseInsensitive = true; }

program    : statements EOF ;
statements : line (separator line)* ;
line       : statement? ;
separator  : NEWLINE | ';' ;

statement
    : instruction ('|' instruction)*                                            # plainBundle
    | construct annotation*                                                     # annotated
    ;

construct
    : VERSION                                                                   # version
    | 'qubits' expression                                                       # qubits
    | block                                                                     # bracedBundle
    | 'map' (NAME '=' expression | expression ',' NAME)                         # mapping
    | 'var' NAME (',' NAME)* ':' NAME                                           # variables
    | ('.' word | header=(NUMBERED_HEADER | REAL)) ('(' expression ')')?        # subcircuit
    | 'if' branch (NEWLINE* 'else' 'if' branch)* (NEWLINE* 'else' block)?       # ifElse
    | 'for' '(' first=assignment? ';' expression ';' step=assignment? ')' block # forLoop
    | 'foreach' '(' expression '=' expression '..' expression ')' block         # foreachLoop
    | 'while' branch                                                            # whileLoop
    | 'repeat' block NEWLINE* 'until' '(' expression ')'                        # repeatLoop
    | keyword=('break' | 'continue')                                            # loopExit
    ;

block      : '{' statements '}' ;
branch     : '(' expression ')' block ;
assignment : operand '=' operand ;

instruction
    : ('cond' '(' expression ')')?
      ( mnemonic=(NAME | HYPHENATED_NAME) (operand (',' operand)*)?
      | 'set' assignment
      | LOAD_BARE_PATH
      )
      annotation*
    ;

annotation : '@' word '.' word ('(' expressions? ')')? ;

word
    : NAME | 'break' | 'cond' | 'continue' | 'else' | 'for' | 'foreach' | 'if' | 'map' | 'qubits'
    | 'repeat' | 'set' | 'until' | 'var' | 'while'
    ;

// Expressions

expression
    : term
    | expression op='|' expression
    | expression op='&&' expression
    | expression op='^^' expression
    | expression op='||' expression
    | <assoc=right> expression op='?' expression ':' expression
    ;

// An expression without a bare `|`, which separates the instructions of a bundle.
operand
    : term
    | operand op='&&' operand
    | operand op='^^' operand
    | operand op='||' operand
    | <assoc=right> operand op='?' operand ':' operand
    ;

// `0.` is two tokens, since one would swallow the start of the range in `0..9`.
term
    : (INTEGER '.'? | REAL)                                                     # number
    | STRING                                                                    # string
    | JSON                                                                      # json
    | NAME '(' expressions? ')'                                                 # call
    | NAME                                                                      # name
    | '(' expression ')'                                                        # parentheses
    | '[' separator* expressions (separator+ expressions)* separator* ']'       # matrix
    | term '[' indexRange (',' indexRange)* ']'                                 # index
    | op=('+' | '-' | '!' | '~') term                                           # unary
    | <assoc=right> term op='**' term                                           # binary
    | term op=('*' | '/' | '//' | '%') term                                     # binary
    | term op=('+' | '-') term                                                  # binary
    | term op=('<<' | '>>' | '>>>') term                                        # binary
    | term op=('<' | '>' | '<=' | '>=') term                                    # binary
    | term op=('==' | '!=') term                                                # binary
    | term op='&' term                                                          # binary
    | term op='^' term                                                          # binary
    ;

expressions : expression (',' expression)* ;
indexRange  : expression (':' expression)? ;

// Tokens

VERSION         : 'version' [ \t]+ DIGIT+ ('.' DIGIT+)* ;
HYPHENATED_NAME : 'c-'+ NAME | 'c-'* 'reset-averaging' ;
NAME            : [a-z_] [a-z0-9_]* ;
INTEGER         : DIGIT+ ;
REAL            : DIGIT* '.' DIGIT+ EXPONENT? | DIGIT+ '.'? EXPONENT ;
STRING          : '"' (~["\\] | '\\' .)* '"' ;
JSON            : '{|' (STRING | ~["|] | '|'+ (STRING | ~["|}]))* '|'+ '}' ;
NEWLINE         : '\n' ;

// Classic QX has subcircuits like `.2bit_adder` (`.2` is a REAL), and paths without quotes. A path
// that is a plain name stays a NAME, since it may be mapped to a string.
NUMBERED_HEADER : '.' DIGIT [a-z0-9_]* ;
LOAD_BARE_PATH  : 'load_state' [ \t]+ (NAME PATH_MARK | [./\\~]* PATH_START | [./\\~]+ NAME) PATH_REST ;

SPACE         : ([ \t] | '\\' [ \t]* '\n')+ -> skip ;
LINE_COMMENT  : '#' ~'\n'* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;
OPEN_COMMENT  : '/*' ;

fragment DIGIT      : [0-9] ;
fragment EXPONENT   : 'e' [-+]? DIGIT+ ;
fragment PATH_START : DIGIT | NOT_ASCII ;
fragment PATH_MARK  : [-+./\\:~] | NOT_ASCII ;
fragment PATH_REST  : ([a-z0-9_] | PATH_MARK)* ;
fragment NOT_ASCII options { caseInsensitive = false; } : [\u00c0-\u1fff\u3001-\u{10ffff}] ;
