' case: left-associative
Function Main()
	Print 100-10-1
	Print 100/10/5
	Print 256 Shr 2 Shr 1
	Print 17 Mod 10 Mod 4
End
' prints: 89
' prints: 2
' prints: 32
' prints: 3

' case: integer-division-signs
Function Main()
	Local a:=7,b:=2
	Print -a/b
	Print a/-b
	Print -a Mod b
	Print a Mod -b
End
' prints: -3
' prints: -3
' prints: -1
' prints: 1

' case: float-mod
Local a:=-7.5
Print a Mod 2
Print 7.5 Mod -2
Print a Mod 0.5
' prints: -1.5
' prints: 1.5
' prints: -0

' case: divide-by-zero
Function Main()
	Local z:=0
	Print "start"
	Print 10/z
End
' prints: start
' fails: runtime division-by-zero

' case: mod-by-zero
Function Main()
	Local z:=0
	Print 1 Mod z
End
' fails: runtime division-by-zero

' case: constant-divide-by-zero
1/0
' fails: runtime division-by-zero

' case: float-divide-by-zero
Function Main()
	Local z:=0.0
	Print 1/z
	Print -1/z
	Print z/z=z/z
	Print -z
End
' prints: inf
' prints: -inf
' prints: False
' prints: -0

' case: nan-text
Function Main()
	Local z:=0.0
	Print z/z
End
' prints: nan

' case: shr-signed-and-unsigned
Function Main()
	Local i:=-16,u:UInt=i
	Print i Shr 2
	Print u Shr 2
End
' prints: -4
' prints: 1073741820

' case: shl-into-sign
Local one:=1,big:Long=1
Print one Shl 31
Print big Shl 31
Print big Shl 63
' prints: -2147483648
' prints: 2147483648
' prints: -9223372036854775808

' case: tilde-unary-and-binary
Function Main()
	Local a:=6,b:=3
	Print a~b
	Print a~~b
	Print ~a~b
	Print ~~a
End
' prints: 5
' prints: -6
' prints: -6
' prints: 6

' case: repeated-signs
Local a:=4
Print --a
Print +a
Print a+-a
Print a*-a
' prints: 4
' prints: 4
' prints: 0
' prints: -16

' case: minus-minus
Local a:=4,b:=3
Print a--b
Print a - -b
' prints: 7
' prints: 7

' case: not-truthiness
Local s:="",t:="0",f:=0.5,a:Int[]
Print Not s
Print Not t
Print Not f
Print Not a
Print Not Not t
' prints: True
' prints: False
' prints: False
' prints: True
' prints: True

' case: not-binds-tightly
Local n:=2
Print Not n=1
Print Not (n=1)
' prints: False
' prints: True

' case: and-or-give-bool
Function Main()
	Local a:=5,s:="x",z:=0
	Print a And s
	Print z Or a
	Print z And a
End
' prints: True
' prints: True
' prints: False

' case: short-circuit
Function T:Bool( s:String,r:Bool )
	Print s
	Return r
End
Print T( "a",False ) And T( "b",True )
Print T( "c",True ) Or T( "d",True )
' prints: a
' prints: False
' prints: c
' prints: True

' case: bit-and-over-equal
6 & 3=2
' gives: True

' case: bool-is-not-numeric
True+1
' fails: type type-mismatch

' case: bool-has-no-bit-ops
True & False
' fails: type type-mismatch

' case: bool-compares-as-bool
Function Main()
	Local t:=True,n:=7
	Print t=n
	Print t>False
	Print t="True"
End
' prints: True
' prints: True
' prints: True

' case: constant-bool-equality
(1<2)=True
' gives: True

' case: chained-relational
Function Main()
	Local a:=3,b:=2,c:=1
	Print a>b>c
	Print a>b>0
End
' prints: False
' prints: True

' case: compare-strings
Function Main()
	Local a:="apple",b:="pear"
	Print a<=>b
	Print b<=>a
	Print a<=>"apple"
	Print a<"Pear"
	Print "app"<a
End
' prints: -1
' prints: 1
' prints: 0
' prints: False
' prints: True

' case: conditional-balances
Function Main()
	Local t:=True
	Print (t ? 1 Else 2.5)/2
	Print (t ? 1 Else "x")+1
	Print t ? 5 Else False
End
' prints: 0.5
' prints: 11
' prints: True

' case: conditional-is-lazy
Function Main()
	Local z:=0
	Print z ? 10/z Else -1
End
' prints: -1

' case: conditional-nests-in-then
True ? False ? 1 Else 2 Else 3
' gives: 2

' case: conditional-does-not-chain
False ? 1 Else True ? 2 Else 3
' fails: syntax unexpected-token

' case: conditional-chain-in-parentheses
False ? 1 Else (True ? 2 Else 3)
' gives: 2

' case: elvis-does-not-chain
0 ?Else 0 ?Else 3
' fails: syntax unexpected-token

' case: elvis-takes-left-type
Local i:=0,s:=""
Print i ?Else 2.75
Print (s ?Else 5)+1
Print i ? Else 4
' prints: 2
' prints: 51
' prints: 4

' case: elvis-right-is-lazy
Function F:Int()
	Print "right"
	Return 2
End
Function Main()
	Local a:=1,b:=0
	Print a ?Else F()
	Print b ?Else F()
End
' prints: 1
' prints: right
' prints: 2

' case: null-takes-other-type
Local i:=0,s:="x"
Print i=Null
Print s=Null
Print Null<>s
Print i+Null
' prints: True
' prints: False
' prints: True
' prints: 0

' case: null-has-no-type
Function Main()
	Local x:=Null
End
' fails: type type-mismatch

' case: left-to-right
Function F:Int( n:Int )
	Print n
	Return n
End
Print Max( F( 1 ),F( 2 ) )
' prints: 1
' prints: 2
' prints: 2

' case: compound-assignments
Function Main()
	Local n:=100
	n-=1;n/=2;n Mod=30;n Shl=2;n|=3;n&=~8;n~=1;n Shr=1;n*=3
	Print n
End
' prints: 105

' case: compound-converts-right-first
Local n:=10
n*=1.9
Print n
n=n*1.9
Print n
' prints: 10
' prints: 19

' case: less-than-is-generic
Local a:=1,b:=2,c:=3
a<b>c
' fails: syntax unexpected-token

' case: less-than-in-arguments
Function Both:Bool( p:Bool,q:Bool )
	Return p And q
End
Function Main()
	Local a:=1,b:=2,c:=3
	Print Both( a<b,b<c )
	Print Both( (a<b),c>b )
	Print a<b And c>b
End
' prints: True
' prints: True
' prints: True

' case: float-mod-assign
Function Main()
	Local angle:=370.5
	angle Mod=360
	Print angle
End
' prints: 10.5

' case: shift-between-sum-and-bits
Local one:=1
Print one Shl 2+1
Print 12 & one Shl 2
Print 2+3*4 Mod 5
' prints: 8
' prints: 4
' prints: 4

' case: and-xor-share-a-level
Local a:=5
Print a ~ 3 & 1
Print a & 3 ~ 6
Print a | 2 ~ 7
' prints: 0
' prints: 7
' prints: 5

' case: order-between-bits-and-relations
Local a:=1
Print a | 2<=>3
Print a<=>2<0
Print a<2=2<3
' prints: 0
' prints: True
' prints: True

' case: and-before-or
True Or False And False
' gives: True

' case: extends-between-relations-and-equality
Class A
End
Class B Extends A
End
Local a:=New A
Print a Extends B=False
Print False=a Extends B
' prints: True
' prints: True

' case: not-before-bit-and
Local n:=2
Not n & 1
' fails: type type-mismatch

' case: elvis-after-conditional
True ? 1 Else 0 ?Else 2
' fails: syntax unexpected-token

' case: elvis-in-the-middle
True ? 0 ?Else 4 Else 5
' gives: 4

' case: mixed-comparisons
Local n:=100,t:=True,f:=0.5
Print n<"20"
Print n="100"
Print n=t
Print f=t
Print n>t
Print n<=>"20"
' prints: True
' prints: True
' prints: True
' prints: True
' prints: False
' prints: -1

' case: strings-order-by-code
Print "Z"<"a"
Print "é">"z"
Print ""<" "
Print "a"<=>"z"
' prints: True
' prints: True
' prints: True
' prints: -1

' case: order-does-not-overflow
Local lo:=-2147483648,hi:=2147483647,big:ULong=$8000000000000000,f:=0.25
Print lo<=>hi
Print big<=>1
Print f<=>0.5
Print 1<=>2
Print True<=>False
' prints: -1
' prints: 1
' prints: -1
' prints: -1
' prints: 1

' case: nan-is-unordered
Local z:=0.0,n:=z/z
Print n<1
Print n>=1
Print n<>n
Print 1 Mod z
' prints: False
' prints: False
' prints: True
' prints: nan

' case: shift-count-wraps
Local i:=1,l:Long=1,n:=33,minus:=-1
Print i Shl n
Print l Shl n
Print l Shl n+32
Print i Shl minus
Print 256 Shr n
' prints: 2
' prints: 8589934592
' prints: 2
' prints: -2147483648
' prints: 128

' case: shift-count-truncates
Local i:=1
i Shl 2.9
' gives: 4

' case: shift-keeps-left-type
Local b:Byte=-128,u:UShort=65535,l:Long=1,i:=1
Print b Shl 4
Print b Shr 4
Print u Shl 16
Print Typeof( i Shl l )
' prints: -2048
' prints: -8
' prints: 4294901760
' prints: Int

' case: shift-of-real
1.5 Shl 1
' fails: type type-mismatch

' case: bits-of-real
1.5 & 1
' fails: type type-mismatch

' case: complement-of-real
~1.5
' fails: type type-mismatch

' case: plus-of-unsigned
Local u:UByte=1
(+u)
' fails: type type-mismatch

' case: minus-of-bool
-True
' fails: type type-mismatch

' case: string-times-number
"6"*2
' fails: type type-mismatch

' case: lowest-int-divided-by-minus-one
Local n:=-2147483648,d:=-1
Print -n
Print n/d
' prints: -2147483648
' fails: runtime overflow

' case: lowest-long-mod-minus-one
Local n:=1:Long Shl 63,d:Long=-1
n Mod d
' fails: runtime overflow

' case: compound-divisor-truncates-to-zero
Local n:=8
n/=0.5
Print n
' fails: runtime division-by-zero

' case: operand-is-read-before-later-call
Global n:=1
Function Bump:Int()
	n+=10
	Return n
End
Print n+Bump()+n
Print Min( n,Bump() )
' prints: 23
' prints: 11

' case: receiver-runs-before-arguments
Function Say:String( s:String )
	Print s
	Return s
End
Say( "abc" ).Replace( Say( "b" ),Say( "x" ) )
' prints: abc
' prints: b
' prints: x
' gives: "axc"

' case: compound-target-runs-once
Global cells:=New Int[]( 5,6 )
Function Row:Int[]()
	Print "row"
	Return cells
End
Function At:Int()
	Print "at"
	Return 1
End
Row()[At()]*=7
cells
' prints: row
' prints: at
' gives: [5, 42]

' case: compound-string-has-only-append
Local s:="ab"
s-="b"
Print s
' fails: type type-mismatch

' case: compound-bool
Local b:=True
b|=False
Print b
' fails: type type-mismatch

' case: compound-converts-then-wraps
Local i:=10,u:UByte=200,b:Byte=-128,f:=1.5
i+=-0.9;u/=-1;b Shr=1;f*=True
Print i+" "+u+" "+b+" "+f
' prints: 10 0 -64 1.5

' case: conditional-base-and-derived
Class A
End
Class B Extends A
End
Local x:=True ? New B Else New A
Print Typeof( x )
Print x.InstanceType
' prints: default.A
' prints: default.B

' case: conditional-siblings
Class A
End
Class B Extends A
End
Class C Extends A
End
Local x:=True ? New B Else New C
' fails: type type-mismatch

' case: conditional-with-null
Print True ? Null Else 7
Print (False ? "x" Else Null).Length
' prints: 0
' prints: 0

' case: elvis-left-runs-once
Function F:Int()
	Print "f"
	Return 4
End
F()+1 ?Else 2
' prints: f
' gives: 5

' case: elvis-on-references
Class C
	Field n:=4
End
Local c:C,a:=New Int[0]
Print (c ?Else New C).n
Print (a ?Else New Int[3]).Length
' prints: 4
' prints: 3

' case: elvis-right-must-convert
0 ?Else "x"
' fails: type type-mismatch

' case: safe-forms-respect-short-circuit
Function F:String()
	Print "f"
	Return "abc"
End
Print False And F()?.Length
Print True Or (F() ?Else "x")
' prints: False
' prints: True

' case: safe-call-skips-arguments
Class C
	Field n:Int
	Method Name:String( n:Int )
		Return "c"
	End
End
Function Loud:Int()
	Print "argument"
	Return 1
End
Local c:C
c?.n=Loud()
c?.n+=Loud()
c?.Name( Loud() )
' gives: ""

' case: safe-access-tests-truthiness
Struct S
	Field n:Int
	Property Tag:String()
		Return "tag"
	End
End
Local s:S
Print "["+s?.Tag+"]"
s.n=1
Print "["+s?.Tag+"]"
Print ""?.StartsWith( "" )
' prints: []
' prints: [tag]
' prints: False

' case: unrelated-types-do-not-compare
Class A
End
Class B
End
Print New A=New B
' fails: type type-mismatch

' case: no tighter operator can follow the type of a test
Class C
End
Print True=New C Extends C Mod 2
' fails: syntax unexpected-token
