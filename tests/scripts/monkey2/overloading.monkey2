' case: to-string
Struct Money
	Field cents:=250
	Operator To:String()
		Return "$"+cents/100+"."+cents Mod 100
	End
End
Function Main()
	Local m:Money
	Print m
	Print "cost "+m
	Print String( m ).Length
End
' prints: $2.50
' prints: cost $2.50
' prints: 5

' case: tostring-is-not-implicit
Class C
	Method ToString:String()
		Return "c"
	End
End
Function Main()
	Print New C
End
' fails: type type-mismatch

' case: to-other-types
Struct Celsius
	Field deg:=100.0
	Operator To:Int()
		Return deg
	End
	Operator To:Kelvin()
		Local k:Kelvin
		k.deg=deg+273
		Return k
	End
End
Struct Kelvin
	Field deg:Float
End
Local c:Celsius,n:Int=c,k:Kelvin=c
Print n
Print k.deg
' prints: 100
' prints: 373

' case: compare-gives-all-six
Class Ver
	Field n:Int
	Method New( n:Int )
		Self.n=n
	End
	Operator<=>:Int( o:Ver )
		Return n-o.n
	End
End
Local a:=New Ver( 1 ),b:=New Ver( 5 )
Print a<=>b
Print a<b
Print a>=b
Print a=New Ver( 1 )
Print a<>b
' prints: -4
' prints: True
' prints: False
' prints: True
' prints: True

' case: equal-does-not-give-not-equal
Class Any
	Operator=:Bool( o:Any )
		Return True
	End
End
Local a:=New Any,b:=New Any
Print a=b
Print a<>b
Print a=Null
Print Not a
' prints: True
' prints: True
' prints: True
' prints: False

' case: by-right-type
Struct V
	Field x:=3
	Operator*:String( k:Int )
		Return "scaled "+x*k
	End
	Operator*:String( o:V )
		Return "dot "+x*o.x
	End
	Operator-:Int()
		Return -x
	End
	Operator-:Int( k:Int )
		Return x-k
	End
End
Local v:V
Print v*2
Print v*v
Print -v
Print v-1
' prints: scaled 6
' prints: dot 9
' prints: -3
' prints: 2

' case: generated-assign-rebinds
Class N
	Field v:Int
	Operator+:N( k:Int )
		Local r:=New N
		r.v=v+k
		Return r
	End
End
Local a:=New N,b:=a
a+=5
Print a.v
Print b.v
' prints: 5
' prints: 0

' case: own-assign-wins
Class N
	Field v:Int
	Operator+:N( k:Int )
		Print "plus"
		Return Self
	End
	Operator+=( k:Int )
		v+=k
	End
End
Function Main()
	Local a:=New N,b:=a
	a+=5
	Print b.v
End
' prints: 5

' case: index-compound
Class Log
	Operator[]:Int( k:String )
		Print "get "+k
		Return 10
	End
	Operator[]=( k:String,v:Int )
		Print "set "+k+" "+v
	End
End
Local l:=New Log
l["a"]*=3
' prints: get a
' prints: set a 30

' case: index-read-only
Class R
	Operator[]:Int( i:Int )
		Return i
	End
End
Function Main()
	Local r:=New R
	r[0]=1
End
' fails: type invalid-assignment

' case: missing-operator
Struct V
	Field x:Int
End
Function Main()
	Local a:V,b:=a+a
End
' fails: type type-mismatch

' case: virtual-operator
Class A
	Operator+:String( n:Int ) Virtual
		Return "A"+n
	End
End
Class B Extends A
	Operator+:String( n:Int ) Override
		Return "B"+n
	End
End
Function Main()
	Local a:A=New B
	Print a+1
End
' prints: B1

' case: mod-gives-mod-assign
Struct W
	Field v:=17
	Operator Mod:W( k:Int )
		Local r:W
		r.v=v Mod k
		Return r
	End
End
Function Main()
	Local w:W
	w Mod=5
	Print w.v
End
' prints: 2

' case: custom-eachin
Struct Down
	Field n:=3
	Property AtEnd:Bool()
		Return n=0
	End
	Property Current:Int()
		Return n
	End
	Method Bump()
		n-=1
	End
End
Class Launch
	Method All:Down()
		Return New Down
	End
End
For Local n:=Eachin New Launch
	Print n
Next
' prints: 3
' prints: 2
' prints: 1

' case: every-binary-operator
Struct S
	Field n:Int
	Operator/:String( k:Int )
		Return "div"
	End
	Operator&:String( k:Int )
		Return "and"
	End
	Operator|:String( k:Int )
		Return "or"
	End
	Operator~:String( k:Int )
		Return "xor"
	End
	Operator Shl:String( k:Int )
		Return "shl"
	End
	Operator Shr:String( k:Int )
		Return "shr"
	End
	Operator~:String()
		Return "complement"
	End
	Operator+:String()
		Return "plus"
	End
End
Local s:S
" ".Join( New String[]( s/1,s & 1,s|1,s~1,s Shl 1,s Shr 1,~s,+s ) )
' gives: "div and or xor shl shr complement plus"

' case: every-assignment-operator
Struct S
	Field log:String
	Operator-=( k:Int )
		log+="-"
	End
	Operator*=( k:Int )
		log+="*"
	End
	Operator/=( k:Int )
		log+="/"
	End
	Operator&=( k:Int )
		log+="&"
	End
	Operator|=( k:Int )
		log+="|"
	End
	Operator~=( k:Int )
		log+="x"
	End
	Operator Mod=( k:Int )
		log+="m"
	End
	Operator Shl=( k:Int )
		log+="l"
	End
	Operator Shr=( k:Int )
		log+="r"
	End
End
Local a:=New S[1]
a[0]-=1;a[0]*=1;a[0]/=1;a[0]&=1;a[0]|=1;a[0]~=1;a[0] Mod=1;a[0] Shl=1;a[0] Shr=1
a[0].log
' gives: "-*/&|xmlr"

' case: only-the-left-operand-counts
Struct S
	Field n:Int
	Operator*:Int( k:Int )
		Return k
	End
End
2*New S
' fails: type type-mismatch

' case: own-comparison-before-order
Class C
	Operator<:Bool( o:C )
		Print "less"
		Return True
	End
	Operator<=>:Int( o:C )
		Print "order"
		Return 1
	End
End
Local a:=New C
Print a<a
Print a<=a
' prints: less
' prints: True
' prints: order
' prints: False

' case: comparison-of-any-result-type
Class C
	Operator>=:String( n:Int )
		Return "at least "+n
	End
	Operator<=>:String( n:Int )
		Return "versus "+n
	End
End
Local c:=New C
(c>=1)+", "+(c<=>2)
' gives: "at least 1, versus 2"

' case: derived-comparison-needs-a-number
Class C
	Operator<=>:Int[]( n:Int )
		Return Null
	End
End
Local c:=New C
c<1
' fails: type type-mismatch

' case: real-order-is-not-truncated
Struct S
	Field v:Float
	Operator<=>:Float( o:S )
		Return v-o.v
	End
End
Local a:S,b:S
b.v=0.25
Print a<=>b
Print a<b
Print a=b
' prints: -0.25
' prints: True
' prints: False

' case: condition-skips-equality
Class C
	Operator<>:Bool( o:C )
		Print "asked"
		Return False
	End
End
Local c:=New C
If c Print "object"
Print c<>Null
' prints: object
' prints: asked
' prints: False

' case: select-uses-struct-equality
Struct Word
	Field text:String
	Method New( text:String )
		Self.text=text
	End
	Operator=:Bool( o:Word )
		Return text.ToLower()=o.text.ToLower()
	End
End
Select New Word( "YES" )
Case New Word( "no" ) Print "no"
Case New Word( "yes" ) Print "yes"
End
' prints: yes

' case: property-and-index-use-plain-operator
Struct N
	Field v:Int
	Operator+:N( k:Int )
		Print "plus"
		Local r:=Self
		r.v+=k
		Return r
	End
	Operator+=( k:Int )
		Print "in place"
		v+=k
	End
End
Class C
	Field n:N
	Property P:N()
		Return n
	Setter( v:N )
		n=v
	End
End
Local c:=New C,m:=New IntMap<N>
c.n+=1
c.P+=2
m[0]+=4
c.n.v+"/"+m[0].v
' prints: in place
' prints: plus
' prints: plus
' gives: "3/4"

' case: index-of-two-runs-once
Class Grid
	Operator[]:String( x:Int,y:Int )
		Return x+","+y
	End
	Operator[]=( x:Int,y:Int,v:String )
		Print x+" "+y+" "+v
	End
End
Function Say:Int( n:Int )
	Print n
	Return n
End
Local g:=New Grid
g[Say( 1 ),Say( 2 )]+=Say( 3 )
' prints: 1
' prints: 2
' prints: 3
' prints: 1 2 1,23

' case: index-overloads
Class C
	Operator[]:String( i:Int )
		Return "position"
	End
	Operator[]:String( s:String )
		Return "name"
	End
	Operator[]=( f:Float,v:Bool )
		Print f+" "+v
	End
End
Local c:=New C
c[0.5]=1
c[1]+" "+c["1"]
' prints: 0.5 True
' gives: "position name"

' case: index-assignment-on-struct-field
Struct Bits
	Field mask:Int
	Operator[]:Bool( i:Int )
		Return mask Shr i & 1
	End
	Operator[]=( i:Int,on:Bool )
		If on mask|=1 Shl i Else mask&=~(1 Shl i)
	End
End
Class C
	Field bits:Bits
End
Local c:=New C
c.bits[3]=True
c.bits[0]=c.bits[3]
c.bits.mask
' gives: 9

' case: compound-needs-the-getter
Class C
	Operator[]=( i:Int,v:Int )
	End
End
Local c:=New C
c[0]+=1
' fails: type type-mismatch

' case: to-in-every-position
Struct Id
	Field n:=6
	Operator To:Int()
		Return n
	End
End
Function Pass:Int( n:Int )
	Return n
End
Function Give:Int( id:Id )
	Return id
End
Local id:Id,n:=1
n+=id
New Int[]( id,Pass( id ),Give( id ),Int( id ),Cast<Int>( id ),n )
' gives: [6, 6, 6, 6, 6, 7]

' case: to-gives-no-arithmetic
Struct Id
	Field n:=6
	Operator To:Int()
		Return n
	End
End
1+New Id
' fails: type type-mismatch

' case: to-does-not-chain
Struct Id
	Field n:=6
	Operator To:Int()
		Return n
	End
End
Print New Id
' fails: type type-mismatch

' case: to-bool-is-ignored
Class C
	Operator To:Bool()
		Return False
	End
End
New C ? "object" Else "operator"
' gives: "object"

' case: to-string-is-virtual-and-inherited
Class A
	Operator To:String() Virtual
		Return "a"
	End
End
Class B Extends A
	Operator To:String() Override
		Return "b"
	End
End
Class C Extends B
End
Local a:A=New C,s:="<"
s+=a
s+New C+(a+">")
' gives: "<bbb>"

' case: operator-on-null
Class C
	Operator+:Int( n:Int )
		Return n
	End
End
Local c:C
c+1
' fails: runtime null-value

' case: no-operator-not
Class C
	Operator Not:Bool()
		Return True
	End
End
' fails: syntax invalid-declaration

' case: no-operator-and
Class C
	Operator And:Bool( o:C )
		Return True
	End
End
' fails: syntax invalid-declaration

' case: no-operator-at-file-level
Operator+:Int( n:Int )
	Return n
End
' fails: syntax misplaced
