' case: keywords-any-case
FUNCTION Main()
	local n:INT=7
	IF n MOD 2=1 aNd TRUE tHeN pRiNt "odd" ELSE PRINT "even"
	print n sHl 1
eNd
' prints: odd
' prints: 14

' case: names-are-case-sensitive
Function Main()
	Local a:=1,A:=2
	Print a
	Print A
End
' prints: 1
' prints: 2

' case: library-names-are-case-sensitive
"abc".length
' fails: type unknown-field

' case: keyword-as-name
Function Main()
	Local step:=1
End
' fails: syntax unexpected-token

' case: comments
'a whole line
Print "it's text" 'after code
#Rem
Print "skipped"
#End
Print 2
' prints: it's text
' prints: 2

' case: hex
Function Main()
	Print $ff
	Print $A0F
	Print $7FFFFFFF
	Print -$10
End
' prints: 255
' prints: 2575
' prints: 2147483647
' prints: -16

' case: float-forms
Function Main()
	Print .5
	Print 2.50
	Print 1e3
	Print 25E-2
	Print 007
End
' prints: 0.5
' prints: 2.5
' prints: 1000
' prints: 0.25
' prints: 7

' case: trailing-dot
1.+2
' fails: syntax invalid-literal

' case: typed-literals
Function Main()
	Print Typeof( 1:Long )
	Print Typeof( 1.0:Double )
	Print Typeof( $FF:UByte )
	Print Typeof( 1e2 )
End
' prints: Long
' prints: Double
' prints: UByte
' prints: Float

' case: typed-literal-mismatch
1:Float
' fails: type type-mismatch

' case: escapes
Function Main()
	Print "say ~qhi~q~tok~~"
	Print "a~nb"
	Print "back\slash"
	Print "~x".Length
End
' prints: say "hi"	ok~
' prints: a
' prints: b
' prints: back\slash
' prints: 2

' case: escape-z
Function Main()
	Print "a~zb".Length
	Print "a~zb"[1]
End
' prints: 3
' prints: 0

' case: multi-line-string
Local s:="one
two"
Print s.Length
Print s
' prints: 7
' prints: one
' prints: two

' case: unterminated-string
Function Main()
	Print "open
End
' fails: syntax unclosed-string

' case: semicolons
Function Main()
	Local a:=1,b:=2
	a+=1;b*=5;Print a+b
End
' prints: 12

' case: no-semicolon-after-local
Function Main()
	Local a:=1;Print a
End
' fails: syntax unexpected-token

' case: break-after-comma-and-paren
Function Main()
	Print Max(
		3,
		8 )
End
' prints: 8

' case: break-after-operator
Function Main()
	Local n:=1+
		2*
		3
	Print n
End
' prints: 7

' case: no-break-before-paren
Function Main()
	Print Max( 3,8
	)
End
' fails: syntax missing-token

' case: no-c-equality
1==1
' fails: syntax foreign-syntax

' case: no-percent
7%2
' fails: syntax foreign-syntax

' case: names-with-digits-and-underscores
Local _:=1,_a9:=2,endless:=3,iffy:=4,printer:=5
_+_a9+endless+iffy+printer
' gives: 15

' case: keyword-as-field
Class Node
	Field next:Node
End
' fails: syntax unexpected-token

' case: unused-keyword-as-name
Local delete:=1
' fails: syntax unexpected-token

' case: type-keyword-as-name
Local array:=1
' fails: syntax unexpected-token

' case: type-keywords-any-case
Local s:string=STRING.FromChar( 65 ),d:dOuBlE=int( 2.5 ),o:object=NULL
s+d+bool( o )
' gives: "A2False"

' case: no-c-inequality
1!=2
' fails: syntax foreign-syntax

' case: no-caret
2^3
' fails: syntax foreign-syntax

' case: no-increment
Local n:=1
n++
' fails: syntax foreign-syntax

' case: no-c-shift
1<<2
' fails: syntax foreign-syntax

' case: no-c-and
True && False
' fails: syntax foreign-syntax

' case: two-token-operators-take-blanks
Local n:=29
n Mod = 8
n Shl = 3
n Shr = 1
n
' gives: 20

' case: leading-zero-is-decimal
010+09
' gives: 19

' case: hex-is-not-an-exponent
$1e+2
' gives: 32

' case: exponent-with-plus
1.5e+2
' gives: 150.0

' case: real-with-integer-suffix
1.5:Int
' fails: type type-mismatch

' case: no-character-literal
Local c:='a'
' fails: syntax unexpected-end

' case: escapes-have-codes
For Local c:=Eachin "~q~n~r~t~~~z~a"
	Print c
Next
' prints: 34
' prints: 10
' prints: 13
' prints: 9
' prints: 126
' prints: 0
' prints: 126
' prints: 97

' case: escaped-tilde-is-read-once
"~~n".Length+"/"+"\".Length
' gives: "2/1"

' case: quote-in-comment
Print 1 'an odd " quote
Print 2
' prints: 1
' prints: 2

' case: directive-inside-string
Local s:="a
#Rem
b"
s.Length
' gives: 8

' case: break-after-bracket-and-assignment
Local a:=New Int[](
	4,5 )
Local n:=
	a[
	1]
n+= 'a comment, then a blank line

	a[0]
9=n And
	True
' gives: True

' case: break-inside-conditional
Local n:=False ?
	1 Else
	2
n
' gives: 2

' case: no-break-before-operator
Local n:=(1
	+2)
' fails: syntax missing-token

' case: trailing-semicolon
Print 1;
Print 2
' fails: syntax missing-token

' case: semicolon-before-block-statement
Print 1;If True Print 2
' fails: syntax unexpected-token

' case: semicolon-joins-jumps
For Local i:=1 To 5
	If i=1 Print "skip";Continue
	Print i;Exit
Next
' prints: skip
' prints: 2

' case: print-is-a-statement
Print( "a" )+"b"
Print(1+2)*3
Print ""
' prints: ab
' prints: 9
' prints:

' case: print-is-not-an-expression
Local n:=Print( 1 )
' fails: syntax unexpected-token
