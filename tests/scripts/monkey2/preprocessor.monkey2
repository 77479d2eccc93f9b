' case: preprocessor-if
Function Main()
	#If __DEBUG__
	Print "debug"
	#Else
	Print "release"
	#Endif
End
' prints: debug

' case: rem-nests
#rem outer
Print 1
#REM
Print 2
#end
Print 3
#END
Print 4
' prints: 4

' case: rem-holds-anything
#Rem
It's 100% prose (with == and ^ in it
#End
Print "ok"
' prints: ok

' case: if-inside-rem
#Rem
#If __DEBUG__
Print 1
#Else
Print 2
#Endif
Print 3
#End
Print 4
' prints: 4

' case: first-true-branch-wins
#If __RELEASE__
Print 1
#Elseif __WEB_TARGET__
Print 2
#Elseif __DEBUG__
Print 3
#Else
Print 4
#End
' prints: 2

' case: conditions
#If Not __DESKTOP_TARGET__ And Not __MOBILE_TARGET__
Print "web"
#Endif
#If __CONFIG__="debug" And __TARGET__="emscripten"
Print "strings"
#Endif
#If __TARGET__<>"emscripten" Or __RELEASE__
Print "never"
#Endif
#If __DEBUG__ Or __RELEASE__ And __RELEASE__
Print "and first"
#Endif
' prints: web
' prints: strings
' prints: and first

' case: nested-in-skipped-branch
#If __RELEASE__
#If __RELEASE__
Print 1
#Else
Print 2
#Endif
#Else
Print 3
#Endif
' prints: 3

' case: chooses-declarations
#If __DEBUG__
Const Mode:="checked"
#Else
Const Mode:=unknown
#Endif
Mode
' gives: "checked"

' case: skipped-main-leaves-a-script
#If __RELEASE__
Function Main()
End
#Endif
1+1
' gives: 2

' case: end-without-opener
Print 1
#End
' fails: syntax unbalanced

' case: the symbols of the machine are fixed
#If __HOST__=__HOSTOS__ And __HOSTOS__="linux" And __ARCH__="llvm" And Not __THREADS__ And Not __MAKEDOCS__
Print "fixed"
#End
' prints: fixed
