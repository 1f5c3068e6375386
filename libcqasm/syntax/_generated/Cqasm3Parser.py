# Generated from Cqasm3.g4 by ANTLR 4.13.2
# encoding: utf-8
from antlr4 import *
from io import StringIO
import sys
if sys.version_info[1] > 5:
	from typing import TextIO
else:
	from typing.io import TextIO

def serializedATN():
    return [
        4,1,55,197,2,0,7,0,2,1,7,1,2,2,7,2,2,3,7,3,2,4,7,4,2,5,7,5,2,6,7,
        6,2,7,7,7,1,0,3,0,18,8,0,1,0,1,0,3,0,22,8,0,5,0,24,8,0,10,0,12,0,
        27,9,0,1,0,1,0,1,1,1,1,1,1,1,1,1,1,1,1,3,1,37,8,1,1,1,1,1,1,1,1,
        1,1,1,1,1,1,1,1,1,1,1,1,1,3,1,49,8,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,
        1,1,1,1,1,1,1,1,5,1,62,8,1,10,1,12,1,65,9,1,1,1,1,1,3,1,69,8,1,1,
        1,1,1,1,1,5,1,74,8,1,10,1,12,1,77,9,1,3,1,79,8,1,1,2,1,2,1,2,1,2,
        1,2,1,2,3,2,87,8,2,1,3,1,3,1,3,1,3,5,3,93,8,3,10,3,12,3,96,9,3,1,
        3,1,3,1,4,1,4,1,4,1,4,1,4,5,4,105,8,4,10,4,12,4,108,9,4,1,4,1,4,
        3,4,112,8,4,1,4,1,4,1,4,1,4,3,4,118,8,4,1,5,1,5,1,5,3,5,123,8,5,
        1,6,1,6,1,6,1,6,1,6,3,6,130,8,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,
        3,6,140,8,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,
        1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,
        1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,1,6,5,6,184,8,6,
        10,6,12,6,187,9,6,1,7,1,7,1,7,5,7,192,8,7,10,7,12,7,195,9,7,1,7,
        0,1,12,8,0,2,4,6,8,10,12,14,0,12,2,0,1,1,51,51,1,0,48,49,1,0,3,4,
        1,0,12,14,1,0,18,19,2,0,22,23,48,49,1,0,24,27,1,0,29,31,1,0,24,25,
        1,0,32,33,1,0,34,37,1,0,38,39,227,0,17,1,0,0,0,2,78,1,0,0,0,4,86,
        1,0,0,0,6,88,1,0,0,0,8,117,1,0,0,0,10,119,1,0,0,0,12,139,1,0,0,0,
        14,188,1,0,0,0,16,18,3,2,1,0,17,16,1,0,0,0,17,18,1,0,0,0,18,25,1,
        0,0,0,19,21,7,0,0,0,20,22,3,2,1,0,21,20,1,0,0,0,21,22,1,0,0,0,22,
        24,1,0,0,0,23,19,1,0,0,0,24,27,1,0,0,0,25,23,1,0,0,0,25,26,1,0,0,
        0,26,28,1,0,0,0,27,25,1,0,0,0,28,29,5,0,0,1,29,1,1,0,0,0,30,31,5,
        2,0,0,31,79,7,1,0,0,32,36,7,2,0,0,33,34,5,5,0,0,34,35,5,48,0,0,35,
        37,5,6,0,0,36,33,1,0,0,0,36,37,1,0,0,0,37,38,1,0,0,0,38,79,5,47,
        0,0,39,40,5,7,0,0,40,41,5,8,0,0,41,42,5,47,0,0,42,43,5,9,0,0,43,
        79,5,50,0,0,44,45,3,8,4,0,45,46,5,10,0,0,46,48,5,11,0,0,47,49,3,
        6,3,0,48,47,1,0,0,0,48,49,1,0,0,0,49,50,1,0,0,0,50,51,3,8,4,0,51,
        79,1,0,0,0,52,53,7,3,0,0,53,79,3,8,4,0,54,55,5,15,0,0,55,56,3,6,
        3,0,56,57,3,8,4,0,57,79,1,0,0,0,58,59,3,4,2,0,59,60,5,16,0,0,60,
        62,1,0,0,0,61,58,1,0,0,0,62,65,1,0,0,0,63,61,1,0,0,0,63,64,1,0,0,
        0,64,66,1,0,0,0,65,63,1,0,0,0,66,68,5,47,0,0,67,69,3,6,3,0,68,67,
        1,0,0,0,68,69,1,0,0,0,69,70,1,0,0,0,70,75,3,8,4,0,71,72,5,17,0,0,
        72,74,3,8,4,0,73,71,1,0,0,0,74,77,1,0,0,0,75,73,1,0,0,0,75,76,1,
        0,0,0,76,79,1,0,0,0,77,75,1,0,0,0,78,30,1,0,0,0,78,32,1,0,0,0,78,
        39,1,0,0,0,78,44,1,0,0,0,78,52,1,0,0,0,78,54,1,0,0,0,78,63,1,0,0,
        0,79,3,1,0,0,0,80,87,7,4,0,0,81,82,5,20,0,0,82,83,5,8,0,0,83,84,
        3,12,6,0,84,85,5,9,0,0,85,87,1,0,0,0,86,80,1,0,0,0,86,81,1,0,0,0,
        87,5,1,0,0,0,88,89,5,8,0,0,89,94,3,12,6,0,90,91,5,17,0,0,91,93,3,
        12,6,0,92,90,1,0,0,0,93,96,1,0,0,0,94,92,1,0,0,0,94,95,1,0,0,0,95,
        97,1,0,0,0,96,94,1,0,0,0,97,98,5,9,0,0,98,7,1,0,0,0,99,111,5,47,
        0,0,100,101,5,5,0,0,101,106,3,10,5,0,102,103,5,17,0,0,103,105,3,
        10,5,0,104,102,1,0,0,0,105,108,1,0,0,0,106,104,1,0,0,0,106,107,1,
        0,0,0,107,109,1,0,0,0,108,106,1,0,0,0,109,110,5,6,0,0,110,112,1,
        0,0,0,111,100,1,0,0,0,111,112,1,0,0,0,112,118,1,0,0,0,113,114,5,
        8,0,0,114,115,3,8,4,0,115,116,5,9,0,0,116,118,1,0,0,0,117,99,1,0,
        0,0,117,113,1,0,0,0,118,9,1,0,0,0,119,122,3,12,6,0,120,121,5,21,
        0,0,121,123,3,12,6,0,122,120,1,0,0,0,122,123,1,0,0,0,123,11,1,0,
        0,0,124,125,6,6,-1,0,125,140,7,5,0,0,126,127,5,47,0,0,127,129,5,
        8,0,0,128,130,3,14,7,0,129,128,1,0,0,0,129,130,1,0,0,0,130,131,1,
        0,0,0,131,140,5,9,0,0,132,140,5,47,0,0,133,134,5,8,0,0,134,135,3,
        12,6,0,135,136,5,9,0,0,136,140,1,0,0,0,137,138,7,6,0,0,138,140,3,
        12,6,14,139,124,1,0,0,0,139,126,1,0,0,0,139,132,1,0,0,0,139,133,
        1,0,0,0,139,137,1,0,0,0,140,185,1,0,0,0,141,142,10,13,0,0,142,143,
        5,28,0,0,143,184,3,12,6,13,144,145,10,12,0,0,145,146,7,7,0,0,146,
        184,3,12,6,13,147,148,10,11,0,0,148,149,7,8,0,0,149,184,3,12,6,12,
        150,151,10,10,0,0,151,152,7,9,0,0,152,184,3,12,6,11,153,154,10,9,
        0,0,154,155,7,10,0,0,155,184,3,12,6,10,156,157,10,8,0,0,157,158,
        7,11,0,0,158,184,3,12,6,9,159,160,10,7,0,0,160,161,5,40,0,0,161,
        184,3,12,6,8,162,163,10,6,0,0,163,164,5,41,0,0,164,184,3,12,6,7,
        165,166,10,5,0,0,166,167,5,42,0,0,167,184,3,12,6,6,168,169,10,4,
        0,0,169,170,5,43,0,0,170,184,3,12,6,5,171,172,10,3,0,0,172,173,5,
        44,0,0,173,184,3,12,6,4,174,175,10,2,0,0,175,176,5,45,0,0,176,184,
        3,12,6,3,177,178,10,1,0,0,178,179,5,46,0,0,179,180,3,12,6,0,180,
        181,5,21,0,0,181,182,3,12,6,1,182,184,1,0,0,0,183,141,1,0,0,0,183,
        144,1,0,0,0,183,147,1,0,0,0,183,150,1,0,0,0,183,153,1,0,0,0,183,
        156,1,0,0,0,183,159,1,0,0,0,183,162,1,0,0,0,183,165,1,0,0,0,183,
        168,1,0,0,0,183,171,1,0,0,0,183,174,1,0,0,0,183,177,1,0,0,0,184,
        187,1,0,0,0,185,183,1,0,0,0,185,186,1,0,0,0,186,13,1,0,0,0,187,185,
        1,0,0,0,188,193,3,12,6,0,189,190,5,17,0,0,190,192,3,12,6,0,191,189,
        1,0,0,0,192,195,1,0,0,0,193,191,1,0,0,0,193,194,1,0,0,0,194,15,1,
        0,0,0,195,193,1,0,0,0,20,17,21,25,36,48,63,68,75,78,86,94,106,111,
        117,122,129,139,183,185,193
    ]

class Cqasm3Parser ( Parser ):

    grammarFileName = "Cqasm3.g4"

    atn = ATNDeserializer().deserialize(serializedATN())

    decisionsToDFA = [ DFA(ds, i) for i, ds in enumerate(atn.decisionToState) ]

    sharedContextCache = PredictionContextCache()

    literalNames = [ "<INVALID>", "';'", "'version'", "'qubit'", "'bit'", 
                     "'['", "']'", "'asm'", "'('", "')'", "'='", "'measure'", 
                     "'reset'", "'init'", "'barrier'", "'wait'", "'.'", 
                     "','", "'inv'", "'ctrl'", "'pow'", "':'", "'true'", 
                     "'false'", "'+'", "'-'", "'!'", "'~'", "'**'", "'*'", 
                     "'/'", "'%'", "'<<'", "'>>'", "'<'", "'>'", "'<='", 
                     "'>='", "'=='", "'!='", "'&'", "'^'", "'|'", "'&&'", 
                     "'^^'", "'||'", "'?'", "<INVALID>", "<INVALID>", "<INVALID>", 
                     "<INVALID>", "'\\n'", "<INVALID>", "<INVALID>", "<INVALID>", 
                     "'/*'" ]

    symbolicNames = [ "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "NAME", "INTEGER", 
                      "REAL", "RAW_TEXT", "NEWLINE", "SPACE", "LINE_COMMENT", 
                      "BLOCK_COMMENT", "OPEN_COMMENT" ]

    RULE_program = 0
    RULE_statement = 1
    RULE_modifier = 2
    RULE_parameters = 3
    RULE_operand = 4
    RULE_indexRange = 5
    RULE_expression = 6
    RULE_expressions = 7

    ruleNames =  [ "program", "statement", "modifier", "parameters", "operand", 
                   "indexRange", "expression", "expressions" ]

    EOF = Token.EOF
    T__0=1
    T__1=2
    T__2=3
    T__3=4
    T__4=5
    T__5=6
    T__6=7
    T__7=8
    T__8=9
    T__9=10
    T__10=11
    T__11=12
    T__12=13
    T__13=14
    T__14=15
    T__15=16
    T__16=17
    T__17=18
    T__18=19
    T__19=20
    T__20=21
    T__21=22
    T__22=23
    T__23=24
    T__24=25
    T__25=26
    T__26=27
    T__27=28
    T__28=29
    T__29=30
    T__30=31
    T__31=32
    T__32=33
    T__33=34
    T__34=35
    T__35=36
    T__36=37
    T__37=38
    T__38=39
    T__39=40
    T__40=41
    T__41=42
    T__42=43
    T__43=44
    T__44=45
    T__45=46
    NAME=47
    INTEGER=48
    REAL=49
    RAW_TEXT=50
    NEWLINE=51
    SPACE=52
    LINE_COMMENT=53
    BLOCK_COMMENT=54
    OPEN_COMMENT=55

    def __init__(self, input:TokenStream, output:TextIO = sys.stdout):
        super().__init__(input, output)
        self.checkVersion("4.13.2")
        self._interp = ParserATNSimulator(self, self.atn, self.decisionsToDFA, self.sharedContextCache)
        self._predicates = None




    class ProgramContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def EOF(self):
            return self.getToken(Cqasm3Parser.EOF, 0)

        def statement(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm3Parser.StatementContext)
            else:
                return self.getTypedRuleContext(Cqasm3Parser.StatementContext,i)


        def NEWLINE(self, i:int=None):
            if i is None:
                return self.getTokens(Cqasm3Parser.NEWLINE)
            else:
                return self.getToken(Cqasm3Parser.NEWLINE, i)

        def getRuleIndex(self):
            return Cqasm3Parser.RULE_program




    def program(self):

        localctx = Cqasm3Parser.ProgramContext(self, self._ctx, self.state)
        self.enterRule(localctx, 0, self.RULE_program)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 17
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & 140737490252188) != 0):
                self.state = 16
                self.statement()


            self.state = 25
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==1 or _la==51:
                self.state = 19
                _la = self._input.LA(1)
                if not(_la==1 or _la==51):
                    self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 21
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 140737490252188) != 0):
                    self.state = 20
                    self.statement()


                self.state = 27
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 28
            self.match(Cqasm3Parser.EOF)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class StatementContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser


        def getRuleIndex(self):
            return Cqasm3Parser.RULE_statement

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)



    class AsmContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm3Parser.NAME, 0)
        def RAW_TEXT(self):
            return self.getToken(Cqasm3Parser.RAW_TEXT, 0)


    class GateContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.StatementContext
            super().__init__(parser)
            self.name = None # Token
            self.copyFrom(ctx)

        def operand(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm3Parser.OperandContext)
            else:
                return self.getTypedRuleContext(Cqasm3Parser.OperandContext,i)

        def NAME(self):
            return self.getToken(Cqasm3Parser.NAME, 0)
        def modifier(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm3Parser.ModifierContext)
            else:
                return self.getTypedRuleContext(Cqasm3Parser.ModifierContext,i)

        def parameters(self):
            return self.getTypedRuleContext(Cqasm3Parser.ParametersContext,0)



    class VersionContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def INTEGER(self):
            return self.getToken(Cqasm3Parser.INTEGER, 0)
        def REAL(self):
            return self.getToken(Cqasm3Parser.REAL, 0)


    class DeclarationContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.StatementContext
            super().__init__(parser)
            self.kind = None # Token
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm3Parser.NAME, 0)
        def INTEGER(self):
            return self.getToken(Cqasm3Parser.INTEGER, 0)


    class MeasurementContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.StatementContext
            super().__init__(parser)
            self.name = None # Token
            self.copyFrom(ctx)

        def operand(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm3Parser.OperandContext)
            else:
                return self.getTypedRuleContext(Cqasm3Parser.OperandContext,i)

        def parameters(self):
            return self.getTypedRuleContext(Cqasm3Parser.ParametersContext,0)



    class NonGateContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.StatementContext
            super().__init__(parser)
            self.name = None # Token
            self.copyFrom(ctx)

        def operand(self):
            return self.getTypedRuleContext(Cqasm3Parser.OperandContext,0)

        def parameters(self):
            return self.getTypedRuleContext(Cqasm3Parser.ParametersContext,0)




    def statement(self):

        localctx = Cqasm3Parser.StatementContext(self, self._ctx, self.state)
        self.enterRule(localctx, 2, self.RULE_statement)
        self._la = 0 # Token type
        try:
            self.state = 78
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,8,self._ctx)
            if la_ == 1:
                localctx = Cqasm3Parser.VersionContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 30
                self.match(Cqasm3Parser.T__1)
                self.state = 31
                _la = self._input.LA(1)
                if not(_la==48 or _la==49):
                    self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                pass

            elif la_ == 2:
                localctx = Cqasm3Parser.DeclarationContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 32
                localctx.kind = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==3 or _la==4):
                    localctx.kind = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 36
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==5:
                    self.state = 33
                    self.match(Cqasm3Parser.T__4)
                    self.state = 34
                    self.match(Cqasm3Parser.INTEGER)
                    self.state = 35
                    self.match(Cqasm3Parser.T__5)


                self.state = 38
                self.match(Cqasm3Parser.NAME)
                pass

            elif la_ == 3:
                localctx = Cqasm3Parser.AsmContext(self, localctx)
                self.enterOuterAlt(localctx, 3)
                self.state = 39
                self.match(Cqasm3Parser.T__6)
                self.state = 40
                self.match(Cqasm3Parser.T__7)
                self.state = 41
                self.match(Cqasm3Parser.NAME)
                self.state = 42
                self.match(Cqasm3Parser.T__8)
                self.state = 43
                self.match(Cqasm3Parser.RAW_TEXT)
                pass

            elif la_ == 4:
                localctx = Cqasm3Parser.MeasurementContext(self, localctx)
                self.enterOuterAlt(localctx, 4)
                self.state = 44
                self.operand()
                self.state = 45
                self.match(Cqasm3Parser.T__9)
                self.state = 46
                localctx.name = self.match(Cqasm3Parser.T__10)
                self.state = 48
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,4,self._ctx)
                if la_ == 1:
                    self.state = 47
                    self.parameters()


                self.state = 50
                self.operand()
                pass

            elif la_ == 5:
                localctx = Cqasm3Parser.NonGateContext(self, localctx)
                self.enterOuterAlt(localctx, 5)
                self.state = 52
                localctx.name = self._input.LT(1)
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 28672) != 0)):
                    localctx.name = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 53
                self.operand()
                pass

            elif la_ == 6:
                localctx = Cqasm3Parser.NonGateContext(self, localctx)
                self.enterOuterAlt(localctx, 6)
                self.state = 54
                localctx.name = self.match(Cqasm3Parser.T__14)
                self.state = 55
                self.parameters()
                self.state = 56
                self.operand()
                pass

            elif la_ == 7:
                localctx = Cqasm3Parser.GateContext(self, localctx)
                self.enterOuterAlt(localctx, 7)
                self.state = 63
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while (((_la) & ~0x3f) == 0 and ((1 << _la) & 1835008) != 0):
                    self.state = 58
                    self.modifier()
                    self.state = 59
                    self.match(Cqasm3Parser.T__15)
                    self.state = 65
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 66
                localctx.name = self.match(Cqasm3Parser.NAME)
                self.state = 68
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,6,self._ctx)
                if la_ == 1:
                    self.state = 67
                    self.parameters()


                self.state = 70
                self.operand()
                self.state = 75
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==17:
                    self.state = 71
                    self.match(Cqasm3Parser.T__16)
                    self.state = 72
                    self.operand()
                    self.state = 77
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                pass


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ModifierContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.name = None # Token

        def expression(self):
            return self.getTypedRuleContext(Cqasm3Parser.ExpressionContext,0)


        def getRuleIndex(self):
            return Cqasm3Parser.RULE_modifier




    def modifier(self):

        localctx = Cqasm3Parser.ModifierContext(self, self._ctx, self.state)
        self.enterRule(localctx, 4, self.RULE_modifier)
        self._la = 0 # Token type
        try:
            self.state = 86
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [18, 19]:
                self.enterOuterAlt(localctx, 1)
                self.state = 80
                localctx.name = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==18 or _la==19):
                    localctx.name = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                pass
            elif token in [20]:
                self.enterOuterAlt(localctx, 2)
                self.state = 81
                localctx.name = self.match(Cqasm3Parser.T__19)
                self.state = 82
                self.match(Cqasm3Parser.T__7)
                self.state = 83
                self.expression(0)
                self.state = 84
                self.match(Cqasm3Parser.T__8)
                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ParametersContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm3Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm3Parser.ExpressionContext,i)


        def getRuleIndex(self):
            return Cqasm3Parser.RULE_parameters




    def parameters(self):

        localctx = Cqasm3Parser.ParametersContext(self, self._ctx, self.state)
        self.enterRule(localctx, 6, self.RULE_parameters)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 88
            self.match(Cqasm3Parser.T__7)
            self.state = 89
            self.expression(0)
            self.state = 94
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==17:
                self.state = 90
                self.match(Cqasm3Parser.T__16)
                self.state = 91
                self.expression(0)
                self.state = 96
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 97
            self.match(Cqasm3Parser.T__8)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class OperandContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def NAME(self):
            return self.getToken(Cqasm3Parser.NAME, 0)

        def indexRange(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm3Parser.IndexRangeContext)
            else:
                return self.getTypedRuleContext(Cqasm3Parser.IndexRangeContext,i)


        def operand(self):
            return self.getTypedRuleContext(Cqasm3Parser.OperandContext,0)


        def getRuleIndex(self):
            return Cqasm3Parser.RULE_operand




    def operand(self):

        localctx = Cqasm3Parser.OperandContext(self, self._ctx, self.state)
        self.enterRule(localctx, 8, self.RULE_operand)
        self._la = 0 # Token type
        try:
            self.state = 117
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [47]:
                self.enterOuterAlt(localctx, 1)
                self.state = 99
                self.match(Cqasm3Parser.NAME)
                self.state = 111
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==5:
                    self.state = 100
                    self.match(Cqasm3Parser.T__4)
                    self.state = 101
                    self.indexRange()
                    self.state = 106
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    while _la==17:
                        self.state = 102
                        self.match(Cqasm3Parser.T__16)
                        self.state = 103
                        self.indexRange()
                        self.state = 108
                        self._errHandler.sync(self)
                        _la = self._input.LA(1)

                    self.state = 109
                    self.match(Cqasm3Parser.T__5)


                pass
            elif token in [8]:
                self.enterOuterAlt(localctx, 2)
                self.state = 113
                self.match(Cqasm3Parser.T__7)
                self.state = 114
                self.operand()
                self.state = 115
                self.match(Cqasm3Parser.T__8)
                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class IndexRangeContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm3Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm3Parser.ExpressionContext,i)


        def getRuleIndex(self):
            return Cqasm3Parser.RULE_indexRange




    def indexRange(self):

        localctx = Cqasm3Parser.IndexRangeContext(self, self._ctx, self.state)
        self.enterRule(localctx, 10, self.RULE_indexRange)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 119
            self.expression(0)
            self.state = 122
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==21:
                self.state = 120
                self.match(Cqasm3Parser.T__20)
                self.state = 121
                self.expression(0)


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ExpressionContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser


        def getRuleIndex(self):
            return Cqasm3Parser.RULE_expression

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)


    class CallContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm3Parser.NAME, 0)
        def expressions(self):
            return self.getTypedRuleContext(Cqasm3Parser.ExpressionsContext,0)



    class NumberContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def INTEGER(self):
            return self.getToken(Cqasm3Parser.INTEGER, 0)
        def REAL(self):
            return self.getToken(Cqasm3Parser.REAL, 0)


    class ParenthesesContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(Cqasm3Parser.ExpressionContext,0)



    class SelectionContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.ExpressionContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm3Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm3Parser.ExpressionContext,i)



    class BinaryContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.ExpressionContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm3Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm3Parser.ExpressionContext,i)



    class NameContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm3Parser.NAME, 0)


    class UnaryContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm3Parser.ExpressionContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(Cqasm3Parser.ExpressionContext,0)




    def expression(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = Cqasm3Parser.ExpressionContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 12
        self.enterRecursionRule(localctx, 12, self.RULE_expression, _p)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 139
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,16,self._ctx)
            if la_ == 1:
                localctx = Cqasm3Parser.NumberContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx

                self.state = 125
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 844424942714880) != 0)):
                    self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                pass

            elif la_ == 2:
                localctx = Cqasm3Parser.CallContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 126
                self.match(Cqasm3Parser.NAME)
                self.state = 127
                self.match(Cqasm3Parser.T__7)
                self.state = 129
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 985162682728704) != 0):
                    self.state = 128
                    self.expressions()


                self.state = 131
                self.match(Cqasm3Parser.T__8)
                pass

            elif la_ == 3:
                localctx = Cqasm3Parser.NameContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 132
                self.match(Cqasm3Parser.NAME)
                pass

            elif la_ == 4:
                localctx = Cqasm3Parser.ParenthesesContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 133
                self.match(Cqasm3Parser.T__7)
                self.state = 134
                self.expression(0)
                self.state = 135
                self.match(Cqasm3Parser.T__8)
                pass

            elif la_ == 5:
                localctx = Cqasm3Parser.UnaryContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 137
                localctx.op = self._input.LT(1)
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 251658240) != 0)):
                    localctx.op = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 138
                self.expression(14)
                pass


            self._ctx.stop = self._input.LT(-1)
            self.state = 185
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,18,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 183
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,17,self._ctx)
                    if la_ == 1:
                        localctx = Cqasm3Parser.BinaryContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 141
                        if not self.precpred(self._ctx, 13):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 13)")
                        self.state = 142
                        localctx.op = self.match(Cqasm3Parser.T__27)
                        self.state = 143
                        self.expression(13)
                        pass

                    elif la_ == 2:
                        localctx = Cqasm3Parser.BinaryContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 144
                        if not self.precpred(self._ctx, 12):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 12)")
                        self.state = 145
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 3758096384) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 146
                        self.expression(13)
                        pass

                    elif la_ == 3:
                        localctx = Cqasm3Parser.BinaryContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 147
                        if not self.precpred(self._ctx, 11):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 11)")
                        self.state = 148
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==24 or _la==25):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 149
                        self.expression(12)
                        pass

                    elif la_ == 4:
                        localctx = Cqasm3Parser.BinaryContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 150
                        if not self.precpred(self._ctx, 10):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 10)")
                        self.state = 151
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==32 or _la==33):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 152
                        self.expression(11)
                        pass

                    elif la_ == 5:
                        localctx = Cqasm3Parser.BinaryContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 153
                        if not self.precpred(self._ctx, 9):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 9)")
                        self.state = 154
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 257698037760) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 155
                        self.expression(10)
                        pass

                    elif la_ == 6:
                        localctx = Cqasm3Parser.BinaryContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 156
                        if not self.precpred(self._ctx, 8):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 8)")
                        self.state = 157
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==38 or _la==39):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 158
                        self.expression(9)
                        pass

                    elif la_ == 7:
                        localctx = Cqasm3Parser.BinaryContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 159
                        if not self.precpred(self._ctx, 7):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 7)")
                        self.state = 160
                        localctx.op = self.match(Cqasm3Parser.T__39)
                        self.state = 161
                        self.expression(8)
                        pass

                    elif la_ == 8:
                        localctx = Cqasm3Parser.BinaryContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 162
                        if not self.precpred(self._ctx, 6):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 6)")
                        self.state = 163
                        localctx.op = self.match(Cqasm3Parser.T__40)
                        self.state = 164
                        self.expression(7)
                        pass

                    elif la_ == 9:
                        localctx = Cqasm3Parser.BinaryContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 165
                        if not self.precpred(self._ctx, 5):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 5)")
                        self.state = 166
                        localctx.op = self.match(Cqasm3Parser.T__41)
                        self.state = 167
                        self.expression(6)
                        pass

                    elif la_ == 10:
                        localctx = Cqasm3Parser.BinaryContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 168
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 169
                        localctx.op = self.match(Cqasm3Parser.T__42)
                        self.state = 170
                        self.expression(5)
                        pass

                    elif la_ == 11:
                        localctx = Cqasm3Parser.BinaryContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 171
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 172
                        localctx.op = self.match(Cqasm3Parser.T__43)
                        self.state = 173
                        self.expression(4)
                        pass

                    elif la_ == 12:
                        localctx = Cqasm3Parser.BinaryContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 174
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 175
                        localctx.op = self.match(Cqasm3Parser.T__44)
                        self.state = 176
                        self.expression(3)
                        pass

                    elif la_ == 13:
                        localctx = Cqasm3Parser.SelectionContext(self, Cqasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 177
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 178
                        localctx.op = self.match(Cqasm3Parser.T__45)
                        self.state = 179
                        self.expression(0)
                        self.state = 180
                        self.match(Cqasm3Parser.T__20)
                        self.state = 181
                        self.expression(1)
                        pass

             
                self.state = 187
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,18,self._ctx)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.unrollRecursionContexts(_parentctx)
        return localctx


    class ExpressionsContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm3Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm3Parser.ExpressionContext,i)


        def getRuleIndex(self):
            return Cqasm3Parser.RULE_expressions




    def expressions(self):

        localctx = Cqasm3Parser.ExpressionsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 14, self.RULE_expressions)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 188
            self.expression(0)
            self.state = 193
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==17:
                self.state = 189
                self.match(Cqasm3Parser.T__16)
                self.state = 190
                self.expression(0)
                self.state = 195
                self._errHandler.sync(self)
                _la = self._input.LA(1)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx



    def sempred(self, localctx:RuleContext, ruleIndex:int, predIndex:int):
        if self._predicates == None:
            self._predicates = dict()
        self._predicates[6] = self.expression_sempred
        pred = self._predicates.get(ruleIndex, None)
        if pred is None:
            raise Exception("No predicate with index:" + str(ruleIndex))
        else:
            return pred(localctx, predIndex)

    def expression_sempred(self, localctx:ExpressionContext, predIndex:int):
            if predIndex == 0:
                return self.precpred(self._ctx, 13)
         

            if predIndex == 1:
                return self.precpred(self._ctx, 12)
         

            if predIndex == 2:
                return self.precpred(self._ctx, 11)
         

            if predIndex == 3:
                return self.precpred(self._ctx, 10)
         

            if predIndex == 4:
                return self.precpred(self._ctx, 9)
         

            if predIndex == 5:
                return self.precpred(self._ctx, 8)
         

            if predIndex == 6:
                return self.precpred(self._ctx, 7)
         

            if predIndex == 7:
                return self.precpred(self._ctx, 6)
         

            if predIndex == 8:
                return self.precpred(self._ctx, 5)
         

            if predIndex == 9:
                return self.precpred(self._ctx, 4)
         

            if predIndex == 10:
                return self.precpred(self._ctx, 3)
         

            if predIndex == 11:
                return self.precpred(self._ctx, 2)
         

            if predIndex == 12:
                return self.precpred(self._ctx, 1)
         




