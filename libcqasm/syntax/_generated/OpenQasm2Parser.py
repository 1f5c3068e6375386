# Generated from OpenQasm2.g4 by ANTLR 4.13.2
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
        4,1,32,162,2,0,7,0,2,1,7,1,2,2,7,2,2,3,7,3,2,4,7,4,2,5,7,5,2,6,7,
        6,2,7,7,7,2,8,7,8,1,0,1,0,1,0,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,
        1,1,1,1,1,1,1,1,1,1,1,1,1,3,1,37,8,1,1,1,3,1,40,8,1,1,1,1,1,1,1,
        1,1,1,1,1,1,1,1,3,1,49,8,1,1,1,3,1,52,8,1,1,1,1,1,1,1,1,1,1,1,1,
        1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,3,1,72,8,1,1,1,
        1,1,1,1,1,1,3,1,78,8,1,1,1,3,1,81,8,1,1,1,1,1,1,1,1,1,3,1,87,8,1,
        1,2,1,2,5,2,91,8,2,10,2,12,2,94,9,2,1,2,1,2,1,3,1,3,1,3,1,3,1,4,
        1,4,1,4,5,4,105,8,4,10,4,12,4,108,9,4,1,5,1,5,1,5,5,5,113,8,5,10,
        5,12,5,116,9,5,1,6,1,6,1,6,1,6,3,6,122,8,6,1,7,1,7,1,7,5,7,127,8,
        7,10,7,12,7,130,9,7,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,
        1,8,1,8,1,8,3,8,146,8,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,5,8,
        157,8,8,10,8,12,8,160,9,8,1,8,0,1,16,9,0,2,4,6,8,10,12,14,16,0,4,
        1,0,4,5,1,0,14,15,1,0,22,23,1,0,24,25,180,0,18,1,0,0,0,2,86,1,0,
        0,0,4,88,1,0,0,0,6,97,1,0,0,0,8,101,1,0,0,0,10,109,1,0,0,0,12,117,
        1,0,0,0,14,123,1,0,0,0,16,145,1,0,0,0,18,19,3,2,1,0,19,20,5,0,0,
        1,20,1,1,0,0,0,21,22,5,1,0,0,22,23,5,27,0,0,23,87,5,2,0,0,24,25,
        5,3,0,0,25,26,5,28,0,0,26,87,5,2,0,0,27,28,7,0,0,0,28,29,5,26,0,
        0,29,30,3,6,3,0,30,31,5,2,0,0,31,87,1,0,0,0,32,33,5,6,0,0,33,39,
        5,26,0,0,34,36,5,7,0,0,35,37,3,8,4,0,36,35,1,0,0,0,36,37,1,0,0,0,
        37,38,1,0,0,0,38,40,5,8,0,0,39,34,1,0,0,0,39,40,1,0,0,0,40,41,1,
        0,0,0,41,42,3,8,4,0,42,43,3,4,2,0,43,87,1,0,0,0,44,45,5,9,0,0,45,
        51,5,26,0,0,46,48,5,7,0,0,47,49,3,8,4,0,48,47,1,0,0,0,48,49,1,0,
        0,0,49,50,1,0,0,0,50,52,5,8,0,0,51,46,1,0,0,0,51,52,1,0,0,0,52,53,
        1,0,0,0,53,54,3,8,4,0,54,55,5,2,0,0,55,87,1,0,0,0,56,57,5,10,0,0,
        57,58,5,7,0,0,58,59,5,26,0,0,59,60,5,11,0,0,60,61,5,27,0,0,61,62,
        5,8,0,0,62,87,3,2,1,0,63,64,5,12,0,0,64,65,3,12,6,0,65,66,5,13,0,
        0,66,67,3,12,6,0,67,68,5,2,0,0,68,87,1,0,0,0,69,71,7,1,0,0,70,72,
        3,10,5,0,71,70,1,0,0,0,71,72,1,0,0,0,72,73,1,0,0,0,73,87,5,2,0,0,
        74,80,5,26,0,0,75,77,5,7,0,0,76,78,3,14,7,0,77,76,1,0,0,0,77,78,
        1,0,0,0,78,79,1,0,0,0,79,81,5,8,0,0,80,75,1,0,0,0,80,81,1,0,0,0,
        81,82,1,0,0,0,82,83,3,10,5,0,83,84,5,2,0,0,84,87,1,0,0,0,85,87,5,
        2,0,0,86,21,1,0,0,0,86,24,1,0,0,0,86,27,1,0,0,0,86,32,1,0,0,0,86,
        44,1,0,0,0,86,56,1,0,0,0,86,63,1,0,0,0,86,69,1,0,0,0,86,74,1,0,0,
        0,86,85,1,0,0,0,87,3,1,0,0,0,88,92,5,16,0,0,89,91,3,2,1,0,90,89,
        1,0,0,0,91,94,1,0,0,0,92,90,1,0,0,0,92,93,1,0,0,0,93,95,1,0,0,0,
        94,92,1,0,0,0,95,96,5,17,0,0,96,5,1,0,0,0,97,98,5,18,0,0,98,99,3,
        16,8,0,99,100,5,19,0,0,100,7,1,0,0,0,101,106,5,26,0,0,102,103,5,
        20,0,0,103,105,5,26,0,0,104,102,1,0,0,0,105,108,1,0,0,0,106,104,
        1,0,0,0,106,107,1,0,0,0,107,9,1,0,0,0,108,106,1,0,0,0,109,114,3,
        12,6,0,110,111,5,20,0,0,111,113,3,12,6,0,112,110,1,0,0,0,113,116,
        1,0,0,0,114,112,1,0,0,0,114,115,1,0,0,0,115,11,1,0,0,0,116,114,1,
        0,0,0,117,121,5,26,0,0,118,119,5,18,0,0,119,120,5,27,0,0,120,122,
        5,19,0,0,121,118,1,0,0,0,121,122,1,0,0,0,122,13,1,0,0,0,123,128,
        3,16,8,0,124,125,5,20,0,0,125,127,3,16,8,0,126,124,1,0,0,0,127,130,
        1,0,0,0,128,126,1,0,0,0,128,129,1,0,0,0,129,15,1,0,0,0,130,128,1,
        0,0,0,131,132,6,8,-1,0,132,146,5,27,0,0,133,134,5,26,0,0,134,135,
        5,7,0,0,135,136,3,14,7,0,136,137,5,8,0,0,137,146,1,0,0,0,138,146,
        5,26,0,0,139,140,5,7,0,0,140,141,3,16,8,0,141,142,5,8,0,0,142,146,
        1,0,0,0,143,144,7,2,0,0,144,146,3,16,8,3,145,131,1,0,0,0,145,133,
        1,0,0,0,145,138,1,0,0,0,145,139,1,0,0,0,145,143,1,0,0,0,146,158,
        1,0,0,0,147,148,10,4,0,0,148,149,5,21,0,0,149,157,3,16,8,4,150,151,
        10,2,0,0,151,152,7,3,0,0,152,157,3,16,8,3,153,154,10,1,0,0,154,155,
        7,2,0,0,155,157,3,16,8,2,156,147,1,0,0,0,156,150,1,0,0,0,156,153,
        1,0,0,0,157,160,1,0,0,0,158,156,1,0,0,0,158,159,1,0,0,0,159,17,1,
        0,0,0,160,158,1,0,0,0,16,36,39,48,51,71,77,80,86,92,106,114,121,
        128,145,156,158
    ]

class OpenQasm2Parser ( Parser ):

    grammarFileName = "OpenQasm2.g4"

    atn = ATNDeserializer().deserialize(serializedATN())

    decisionsToDFA = [ DFA(ds, i) for i, ds in enumerate(atn.decisionToState) ]

    sharedContextCache = PredictionContextCache()

    literalNames = [ "<INVALID>", "'OPENQASM'", "';'", "'include'", "'qreg'", 
                     "'creg'", "'gate'", "'('", "')'", "'opaque'", "'if'", 
                     "'=='", "'measure'", "'->'", "'reset'", "'barrier'", 
                     "'{'", "'}'", "'['", "']'", "','", "'^'", "'-'", "'+'", 
                     "'*'", "'/'", "<INVALID>", "<INVALID>", "<INVALID>", 
                     "<INVALID>", "<INVALID>", "<INVALID>", "'/*'" ]

    symbolicNames = [ "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "NAME", "NUMBER", "STRING", 
                      "SPACE", "LINE_COMMENT", "BLOCK_COMMENT", "OPEN_COMMENT" ]

    RULE_program = 0
    RULE_statement = 1
    RULE_block = 2
    RULE_designator = 3
    RULE_names = 4
    RULE_operands = 5
    RULE_operand = 6
    RULE_expressions = 7
    RULE_expression = 8

    ruleNames =  [ "program", "statement", "block", "designator", "names", 
                   "operands", "operand", "expressions", "expression" ]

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
    NAME=26
    NUMBER=27
    STRING=28
    SPACE=29
    LINE_COMMENT=30
    BLOCK_COMMENT=31
    OPEN_COMMENT=32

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

        def statement(self):
            return self.getTypedRuleContext(OpenQasm2Parser.StatementContext,0)


        def EOF(self):
            return self.getToken(OpenQasm2Parser.EOF, 0)

        def getRuleIndex(self):
            return OpenQasm2Parser.RULE_program




    def program(self):

        localctx = OpenQasm2Parser.ProgramContext(self, self._ctx, self.state)
        self.enterRule(localctx, 0, self.RULE_program)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 18
            self.statement()
            self.state = 19
            self.match(OpenQasm2Parser.EOF)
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
            return OpenQasm2Parser.RULE_statement

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)



    class RegisterTestContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm2Parser.NAME, 0)
        def NUMBER(self):
            return self.getToken(OpenQasm2Parser.NUMBER, 0)
        def statement(self):
            return self.getTypedRuleContext(OpenQasm2Parser.StatementContext,0)



    class IncludeContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def STRING(self):
            return self.getToken(OpenQasm2Parser.STRING, 0)


    class GateDefinitionContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.StatementContext
            super().__init__(parser)
            self.parameters = None # NamesContext
            self.qubits = None # NamesContext
            self.body = None # BlockContext
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm2Parser.NAME, 0)
        def names(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm2Parser.NamesContext)
            else:
                return self.getTypedRuleContext(OpenQasm2Parser.NamesContext,i)

        def block(self):
            return self.getTypedRuleContext(OpenQasm2Parser.BlockContext,0)



    class MeasureArrowContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def operand(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm2Parser.OperandContext)
            else:
                return self.getTypedRuleContext(OpenQasm2Parser.OperandContext,i)



    class VersionContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NUMBER(self):
            return self.getToken(OpenQasm2Parser.NUMBER, 0)


    class RegisterContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.StatementContext
            super().__init__(parser)
            self.kind = None # Token
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm2Parser.NAME, 0)
        def designator(self):
            return self.getTypedRuleContext(OpenQasm2Parser.DesignatorContext,0)



    class NonGateContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.StatementContext
            super().__init__(parser)
            self.keyword = None # Token
            self.copyFrom(ctx)

        def operands(self):
            return self.getTypedRuleContext(OpenQasm2Parser.OperandsContext,0)



    class GateCallContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm2Parser.NAME, 0)
        def operands(self):
            return self.getTypedRuleContext(OpenQasm2Parser.OperandsContext,0)

        def expressions(self):
            return self.getTypedRuleContext(OpenQasm2Parser.ExpressionsContext,0)



    class EmptyContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)




    def statement(self):

        localctx = OpenQasm2Parser.StatementContext(self, self._ctx, self.state)
        self.enterRule(localctx, 2, self.RULE_statement)
        self._la = 0 # Token type
        try:
            self.state = 86
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [1]:
                localctx = OpenQasm2Parser.VersionContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 21
                self.match(OpenQasm2Parser.T__0)
                self.state = 22
                self.match(OpenQasm2Parser.NUMBER)
                self.state = 23
                self.match(OpenQasm2Parser.T__1)
                pass
            elif token in [3]:
                localctx = OpenQasm2Parser.IncludeContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 24
                self.match(OpenQasm2Parser.T__2)
                self.state = 25
                self.match(OpenQasm2Parser.STRING)
                self.state = 26
                self.match(OpenQasm2Parser.T__1)
                pass
            elif token in [4, 5]:
                localctx = OpenQasm2Parser.RegisterContext(self, localctx)
                self.enterOuterAlt(localctx, 3)
                self.state = 27
                localctx.kind = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==4 or _la==5):
                    localctx.kind = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 28
                self.match(OpenQasm2Parser.NAME)
                self.state = 29
                self.designator()
                self.state = 30
                self.match(OpenQasm2Parser.T__1)
                pass
            elif token in [6]:
                localctx = OpenQasm2Parser.GateDefinitionContext(self, localctx)
                self.enterOuterAlt(localctx, 4)
                self.state = 32
                self.match(OpenQasm2Parser.T__5)
                self.state = 33
                self.match(OpenQasm2Parser.NAME)
                self.state = 39
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==7:
                    self.state = 34
                    self.match(OpenQasm2Parser.T__6)
                    self.state = 36
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    if _la==26:
                        self.state = 35
                        localctx.parameters = self.names()


                    self.state = 38
                    self.match(OpenQasm2Parser.T__7)


                self.state = 41
                localctx.qubits = self.names()
                self.state = 42
                localctx.body = self.block()
                pass
            elif token in [9]:
                localctx = OpenQasm2Parser.GateDefinitionContext(self, localctx)
                self.enterOuterAlt(localctx, 5)
                self.state = 44
                self.match(OpenQasm2Parser.T__8)
                self.state = 45
                self.match(OpenQasm2Parser.NAME)
                self.state = 51
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==7:
                    self.state = 46
                    self.match(OpenQasm2Parser.T__6)
                    self.state = 48
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    if _la==26:
                        self.state = 47
                        localctx.parameters = self.names()


                    self.state = 50
                    self.match(OpenQasm2Parser.T__7)


                self.state = 53
                localctx.qubits = self.names()
                self.state = 54
                self.match(OpenQasm2Parser.T__1)
                pass
            elif token in [10]:
                localctx = OpenQasm2Parser.RegisterTestContext(self, localctx)
                self.enterOuterAlt(localctx, 6)
                self.state = 56
                self.match(OpenQasm2Parser.T__9)
                self.state = 57
                self.match(OpenQasm2Parser.T__6)
                self.state = 58
                self.match(OpenQasm2Parser.NAME)
                self.state = 59
                self.match(OpenQasm2Parser.T__10)
                self.state = 60
                self.match(OpenQasm2Parser.NUMBER)
                self.state = 61
                self.match(OpenQasm2Parser.T__7)
                self.state = 62
                self.statement()
                pass
            elif token in [12]:
                localctx = OpenQasm2Parser.MeasureArrowContext(self, localctx)
                self.enterOuterAlt(localctx, 7)
                self.state = 63
                self.match(OpenQasm2Parser.T__11)
                self.state = 64
                self.operand()
                self.state = 65
                self.match(OpenQasm2Parser.T__12)
                self.state = 66
                self.operand()
                self.state = 67
                self.match(OpenQasm2Parser.T__1)
                pass
            elif token in [14, 15]:
                localctx = OpenQasm2Parser.NonGateContext(self, localctx)
                self.enterOuterAlt(localctx, 8)
                self.state = 69
                localctx.keyword = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==14 or _la==15):
                    localctx.keyword = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 71
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==26:
                    self.state = 70
                    self.operands()


                self.state = 73
                self.match(OpenQasm2Parser.T__1)
                pass
            elif token in [26]:
                localctx = OpenQasm2Parser.GateCallContext(self, localctx)
                self.enterOuterAlt(localctx, 9)
                self.state = 74
                self.match(OpenQasm2Parser.NAME)
                self.state = 80
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==7:
                    self.state = 75
                    self.match(OpenQasm2Parser.T__6)
                    self.state = 77
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    if (((_la) & ~0x3f) == 0 and ((1 << _la) & 213909632) != 0):
                        self.state = 76
                        self.expressions()


                    self.state = 79
                    self.match(OpenQasm2Parser.T__7)


                self.state = 82
                self.operands()
                self.state = 83
                self.match(OpenQasm2Parser.T__1)
                pass
            elif token in [2]:
                localctx = OpenQasm2Parser.EmptyContext(self, localctx)
                self.enterOuterAlt(localctx, 10)
                self.state = 85
                self.match(OpenQasm2Parser.T__1)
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


    class BlockContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def statement(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm2Parser.StatementContext)
            else:
                return self.getTypedRuleContext(OpenQasm2Parser.StatementContext,i)


        def getRuleIndex(self):
            return OpenQasm2Parser.RULE_block




    def block(self):

        localctx = OpenQasm2Parser.BlockContext(self, self._ctx, self.state)
        self.enterRule(localctx, 4, self.RULE_block)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 88
            self.match(OpenQasm2Parser.T__15)
            self.state = 92
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while (((_la) & ~0x3f) == 0 and ((1 << _la) & 67163774) != 0):
                self.state = 89
                self.statement()
                self.state = 94
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 95
            self.match(OpenQasm2Parser.T__16)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class DesignatorContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self):
            return self.getTypedRuleContext(OpenQasm2Parser.ExpressionContext,0)


        def getRuleIndex(self):
            return OpenQasm2Parser.RULE_designator




    def designator(self):

        localctx = OpenQasm2Parser.DesignatorContext(self, self._ctx, self.state)
        self.enterRule(localctx, 6, self.RULE_designator)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 97
            self.match(OpenQasm2Parser.T__17)
            self.state = 98
            self.expression(0)
            self.state = 99
            self.match(OpenQasm2Parser.T__18)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class NamesContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def NAME(self, i:int=None):
            if i is None:
                return self.getTokens(OpenQasm2Parser.NAME)
            else:
                return self.getToken(OpenQasm2Parser.NAME, i)

        def getRuleIndex(self):
            return OpenQasm2Parser.RULE_names




    def names(self):

        localctx = OpenQasm2Parser.NamesContext(self, self._ctx, self.state)
        self.enterRule(localctx, 8, self.RULE_names)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 101
            self.match(OpenQasm2Parser.NAME)
            self.state = 106
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==20:
                self.state = 102
                self.match(OpenQasm2Parser.T__19)
                self.state = 103
                self.match(OpenQasm2Parser.NAME)
                self.state = 108
                self._errHandler.sync(self)
                _la = self._input.LA(1)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class OperandsContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def operand(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm2Parser.OperandContext)
            else:
                return self.getTypedRuleContext(OpenQasm2Parser.OperandContext,i)


        def getRuleIndex(self):
            return OpenQasm2Parser.RULE_operands




    def operands(self):

        localctx = OpenQasm2Parser.OperandsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 10, self.RULE_operands)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 109
            self.operand()
            self.state = 114
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==20:
                self.state = 110
                self.match(OpenQasm2Parser.T__19)
                self.state = 111
                self.operand()
                self.state = 116
                self._errHandler.sync(self)
                _la = self._input.LA(1)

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
            return self.getToken(OpenQasm2Parser.NAME, 0)

        def NUMBER(self):
            return self.getToken(OpenQasm2Parser.NUMBER, 0)

        def getRuleIndex(self):
            return OpenQasm2Parser.RULE_operand




    def operand(self):

        localctx = OpenQasm2Parser.OperandContext(self, self._ctx, self.state)
        self.enterRule(localctx, 12, self.RULE_operand)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 117
            self.match(OpenQasm2Parser.NAME)
            self.state = 121
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==18:
                self.state = 118
                self.match(OpenQasm2Parser.T__17)
                self.state = 119
                self.match(OpenQasm2Parser.NUMBER)
                self.state = 120
                self.match(OpenQasm2Parser.T__18)


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ExpressionsContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm2Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(OpenQasm2Parser.ExpressionContext,i)


        def getRuleIndex(self):
            return OpenQasm2Parser.RULE_expressions




    def expressions(self):

        localctx = OpenQasm2Parser.ExpressionsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 14, self.RULE_expressions)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 123
            self.expression(0)
            self.state = 128
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==20:
                self.state = 124
                self.match(OpenQasm2Parser.T__19)
                self.state = 125
                self.expression(0)
                self.state = 130
                self._errHandler.sync(self)
                _la = self._input.LA(1)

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
            return OpenQasm2Parser.RULE_expression

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)


    class CallContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm2Parser.NAME, 0)
        def expressions(self):
            return self.getTypedRuleContext(OpenQasm2Parser.ExpressionsContext,0)



    class NumberContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NUMBER(self):
            return self.getToken(OpenQasm2Parser.NUMBER, 0)


    class ParenthesesContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(OpenQasm2Parser.ExpressionContext,0)



    class BinaryContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.ExpressionContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm2Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(OpenQasm2Parser.ExpressionContext,i)



    class NameContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm2Parser.NAME, 0)


    class UnaryContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.ExpressionContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(OpenQasm2Parser.ExpressionContext,0)



    class PowerContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm2Parser.ExpressionContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm2Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(OpenQasm2Parser.ExpressionContext,i)




    def expression(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = OpenQasm2Parser.ExpressionContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 16
        self.enterRecursionRule(localctx, 16, self.RULE_expression, _p)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 145
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,13,self._ctx)
            if la_ == 1:
                localctx = OpenQasm2Parser.NumberContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx

                self.state = 132
                self.match(OpenQasm2Parser.NUMBER)
                pass

            elif la_ == 2:
                localctx = OpenQasm2Parser.CallContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 133
                self.match(OpenQasm2Parser.NAME)
                self.state = 134
                self.match(OpenQasm2Parser.T__6)
                self.state = 135
                self.expressions()
                self.state = 136
                self.match(OpenQasm2Parser.T__7)
                pass

            elif la_ == 3:
                localctx = OpenQasm2Parser.NameContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 138
                self.match(OpenQasm2Parser.NAME)
                pass

            elif la_ == 4:
                localctx = OpenQasm2Parser.ParenthesesContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 139
                self.match(OpenQasm2Parser.T__6)
                self.state = 140
                self.expression(0)
                self.state = 141
                self.match(OpenQasm2Parser.T__7)
                pass

            elif la_ == 5:
                localctx = OpenQasm2Parser.UnaryContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 143
                localctx.op = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==22 or _la==23):
                    localctx.op = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 144
                self.expression(3)
                pass


            self._ctx.stop = self._input.LT(-1)
            self.state = 158
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,15,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 156
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,14,self._ctx)
                    if la_ == 1:
                        localctx = OpenQasm2Parser.PowerContext(self, OpenQasm2Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 147
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 148
                        localctx.op = self.match(OpenQasm2Parser.T__20)
                        self.state = 149
                        self.expression(4)
                        pass

                    elif la_ == 2:
                        localctx = OpenQasm2Parser.BinaryContext(self, OpenQasm2Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 150
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 151
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==24 or _la==25):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 152
                        self.expression(3)
                        pass

                    elif la_ == 3:
                        localctx = OpenQasm2Parser.BinaryContext(self, OpenQasm2Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 153
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 154
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==22 or _la==23):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 155
                        self.expression(2)
                        pass

             
                self.state = 160
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,15,self._ctx)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.unrollRecursionContexts(_parentctx)
        return localctx



    def sempred(self, localctx:RuleContext, ruleIndex:int, predIndex:int):
        if self._predicates == None:
            self._predicates = dict()
        self._predicates[8] = self.expression_sempred
        pred = self._predicates.get(ruleIndex, None)
        if pred is None:
            raise Exception("No predicate with index:" + str(ruleIndex))
        else:
            return pred(localctx, predIndex)

    def expression_sempred(self, localctx:ExpressionContext, predIndex:int):
            if predIndex == 0:
                return self.precpred(self._ctx, 4)
         

            if predIndex == 1:
                return self.precpred(self._ctx, 2)
         

            if predIndex == 2:
                return self.precpred(self._ctx, 1)
         




