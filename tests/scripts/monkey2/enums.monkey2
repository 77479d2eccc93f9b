' case: enum-values
Enum Level
	Low,Mid
	High=10,Top
End
Function Main()
	Local n:Int=Level.Top,l:Level
	Print Int( Level.Mid )
	Print n
	Print l=Level.Low
	Print Cast<Level>( 10 )=Level.High
	Print l<Level.Mid
End
' prints: 1
' prints: 11
' prints: True
' prints: True
' prints: True

' case: enum-flags
Enum Mode
	Read=1,Write=2,Run=4
	Both=Read|Write
End
Function Main()
	Local m:=Mode.Both
	m|=Mode.Run
	m&=~Mode.Read
	Print Int( m )
	Print m & Mode.Write ? "w" Else "-"
	Print m & Mode.Read ? "r" Else "-"
End
' prints: 6
' prints: w
' prints: -

' case: enum-not-printable
Enum E
	A
End
Function Main()
	Print E.A
End
' fails: type type-mismatch

' case: enum-no-arithmetic
Enum E
	A
End
Function Main()
	Local n:=E.A+1
End
' fails: type type-mismatch

' case: negative-enum-member
Enum Dir
	Back=-1,Stay,Ahead
End
Function Main()
	Print Int( Dir.Back )
	Print Int( Dir.Ahead )
End
' prints: -1
' prints: 1

' case: counting-resumes-after-reference
Enum E
	A=1 Shl 2
	B
	C=A
	D,F=$10
End Enum
New Int[]( E.A,E.B,E.C,E.D,E.F )
' gives: [4, 5, 4, 5, 16]

' case: null-is-zero-even-if-unnamed
Enum E
	A=1,B
End
Local e:E,a:=New E[1]
Print Int( e )+" "+Int( a[0] )
Print Bool( e )+" "+Bool( E.A )
Print e=Null
' prints: 0 0
' prints: False True
' prints: True

' case: bit-operators-keep-the-type
Enum E
	A=1,B=2
End
Local e:=E.A ~ E.B
e~=E.A
Print e=E.B
Print Typeof( ~e )
Print Int( ~e )
' prints: True
' prints: default.E
' prints: -3

' case: any-number-casts
Enum E
	A,B
End
Local e:=Cast<E>( 99 ),l:Long=e,b:Byte=Cast<E>( -1 )
Print l+" "+b
Print e<=>E.B
Print e=99
' prints: 99 -1
' prints: 1
' prints: True

' case: in-select-and-map
Enum Suit
	Clubs,Hearts,Spades
End
Local m:=New Map<Suit,Int>
m[Suit.Spades]=1;m[Suit.Clubs]=2
For Local s:=Eachin m.Keys
	Select s
	Case Suit.Hearts,Suit.Spades Print "major"
	Default Print "minor"
	End
Next
' prints: minor
' prints: major

' case: as-index
Enum E
	A,B
End
Local names:=New String[]( "a","b" )
names[E.B]
' gives: "b"

' case: int-does-not-convert
Enum E
	A
End
Local e:E=0
' fails: type type-mismatch

' case: does-not-convert-to-float
Enum E
	A
End
Local f:Float=E.A
' fails: type type-mismatch

' case: does-not-concatenate
Enum E
	A
End
"e"+E.A
' fails: type type-mismatch

' case: two-enums-do-not-mix
Enum E
	A
End
Enum F
	A
End
Local x:=E.A|F.A
' fails: type type-mismatch

' case: no-bits-with-int
Enum E
	A
End
Local x:=E.A & 1
' fails: type type-mismatch

' case: member-needs-its-type
Enum E
	Alpha
End
Local e:E=Alpha
' fails: type unknown-name

' case: value-must-be-constant
Const k:=3
Enum E
	A=k
End
Int( E.A )
' fails: type type-mismatch

' case: duplicate-member
Enum E
	A,A
End
Int( E.A )
' fails: type duplicate-name
