' case: int-wraps
Function Main()
	Local n:=2147483647
	Print n+1
	Print n*2
	Print -n-2
End
' prints: -2147483648
' prints: -2
' prints: 2147483647

' case: long-wraps
Function Main()
	Local n:Long=$7FFFFFFFFFFFFFFF
	Print n
	Print n+1
End
' prints: 9223372036854775807
' prints: -9223372036854775808

' case: unsigned-wraps
Local u:UInt=0,w:ULong=0
Print u-1
Print w-1
' prints: 4294967295
' prints: 18446744073709551615

' case: small-types-wrap-on-store
Local b:Byte=127,u:UByte=250,s:Short=32767,w:UShort=0
b+=1;u+=10;s+=2;w-=1
Print b
Print u
Print s
Print w
' prints: -128
' prints: 4
' prints: -32767
' prints: 65535

' case: small-types-widen
Local b:Byte=127,u:UByte=255
Print b+b
Print u*u
Print Typeof( b+b )
Print Typeof( u+u )
Print Typeof( u Shl 1 )
' prints: 254
' prints: 65025
' prints: Int
' prints: UInt
' prints: UInt

' case: unsigned-division
Function Main()
	Local u:UShort=2,i:=-8
	Print i/u
	Print i Mod u
	Print i>u
End
' prints: 2147483644
' prints: 0
' prints: True

' case: negate-unsigned
Function Main()
	Local u:UInt=1
	Print -u
End
' fails: type type-mismatch

' case: complement-small-unsigned
Local u:UByte=5
Print ~u
' prints: 250

' case: narrowing-casts
Local n:=70000,l:Long=$1FFFFFFFF
Print Byte( n )
Print UByte( -n )
Print Short( n )
Print Int( l )
Print UInt( l )
Print ULong( -n )
' prints: 112
' prints: 144
' prints: 4464
' prints: -1
' prints: 4294967295
' prints: 18446744073709481616

' case: real-to-int-truncates
Local f:=2.99,n:Int=-f
Print Int( f )
Print n
Print Long( f*1000000 )
' prints: 2
' prints: -2
' prints: 2990000

' case: float-prints-nine-digits
Local a:=0.1,b:=1.0,c:=100.25,d:=3.14
Print a
Print b
Print c
Print d
Print b/3
' prints: 0.100000001
' prints: 1
' prints: 100.25
' prints: 3.1400001
' prints: 0.333333343

' case: double-prints-seventeen-digits
Local a:Double=0.1,b:Double=1
Print a
Print b
Print b/3
Print a+0.2
' prints: 0.10000000000000001
' prints: 1
' prints: 0.33333333333333331
' prints: 0.30000000000000004

' case: exponent-form
Function Main()
	Local a:=1e9,b:=1e8,c:=0.00001,d:Double=1e17,e:Double=1e16,f:Double=0.0001
	Print a
	Print b
	Print c
	Print d
	Print e
	Print f
End
' prints: 1e+09
' prints: 100000000
' prints: 9.99999975e-06
' prints: 1e+17
' prints: 10000000000000000
' prints: 0.0001

' case: float-to-double-shows-error
Local f:=0.1,d:Double=f
Print d
Print d=0.1
Print f=0.1
' prints: 0.10000000149011612
' prints: False
' prints: True

' case: float-loses-integers
Local n:=16777217,f:Float=n
Print f
Print Int( f )
Print f=n
Print Double( n )
' prints: 16777216
' prints: 16777216
' prints: True
' prints: 16777217

' case: float-overflow
Function Main()
	Local f:=1e30
	Print f*f
	Print Double( f )*2
End
' prints: inf
' prints: 2.0000000300949324e+30

' case: string-to-int
Print Int( "42" )
Print Int( " -7x" )
Print Int( "3.9" )
Print Int( "abc" )
Print Int( "$ff" )
Print Long( "9000000000" )
' prints: 42
' prints: -7
' prints: 3
' prints: 0
' prints: 0
' prints: 9000000000

' case: string-to-real
Print Float( "1.5kg" )
Print Float( "0.1" )
Print Double( "1e3" )
Print Double( "" )
' prints: 1.5
' prints: 0.100000001
' prints: 1000
' prints: 0

' case: string-needs-cast
Function Main()
	Local n:Int="5"
End
' fails: type type-mismatch

' case: bool-conversions
Function Main()
	Local t:=True,n:Int=t,b:Bool="False"
	Print t
	Print n
	Print Float( t )
	Print b
	Print String( Not t )
End
' prints: True
' prints: 1
' prints: 1
' prints: True
' prints: False

' case: math-rounding
Print Floor( -1.5 )
Print Ceil( 1.2 )
Print Round( 2.5 )
Print Round( -2.5 )
Print Typeof( Floor( 1 ) )
' prints: -2
' prints: 2
' prints: 3
' prints: -3
' prints: Double

' case: math-functions
Function Main()
	Print Pow( 2,10 )
	Print Sqrt( 144 )
	Print Log2( 8 )
	Print Log10( 1000 )
	Print Exp( 0 )
	Print Cos( 0 )
	Print Pi
	Print TwoPi
End
' prints: 1024
' prints: 12
' prints: 3
' prints: 3
' prints: 1
' prints: 1
' prints: 3.1415926535897931
' prints: 6.2831853071795862

' case: min-max-abs
Print Min( 3,-2 )
Print Max( 1.5,0.25 )
Print Abs( -9 )
Print Abs( -0.5 )
Print Sgn( -4 )
Print Clamp( 15,0,10 )
Print Min( "b","a" )
' prints: -2
' prints: 1.5
' prints: 9
' prints: 0.5
' prints: -1
' prints: 10
' prints: a

' case: min-needs-one-type
Min( 1,2.5 )
' fails: type type-mismatch

' case: balanced-types
Local s:Short,u:UInt,l:Long,w:ULong,f:Float,d:Double
Print Typeof( s*s )
Print Typeof( s*u )
Print Typeof( u*l )
Print Typeof( l*w )
Print Typeof( w*f )
Print Typeof( f*d )
Print Typeof( u & l )
Print Typeof( -s )
' prints: Int
' prints: UInt
' prints: Long
' prints: ULong
' prints: Float
' prints: Double
' prints: Long
' prints: Short

' case: widening-follows-the-source-sign
Local b:Byte=-1,u:UInt=b,l:Long=u,w:ULong=b,s:Short=UByte( b )
Print u
Print l
Print w
Print s
' prints: 4294967295
' prints: 4294967295
' prints: 18446744073709551615
' prints: 255

' case: signed-against-unsigned
Local i:=-1,b:UByte=1,u:UInt=1,l:Long=-1,w:ULong=1
Print i<b
Print l<u
Print l<w
Print b-2
' prints: False
' prints: True
' prints: False
' prints: 4294967295

' case: ulong-is-unsigned-throughout
Local w:ULong=$FFFFFFFFFFFFFFFF
Print w/10
Print w Mod 10
Print w Shr 63
Print w>1
Print w*w
Print Double( w )
Print Long( w )
' prints: 1844674407370955161
' prints: 5
' prints: 1
' prints: True
' prints: 1
' prints: 1.8446744073709552e+19
' prints: -1

' case: long-is-exact
Local n:Long=9007199254740993
Print n+2
Print n Mod 10
Print -n/2
Print Long( Double( n ) )
Print ~n
' prints: 9007199254740995
' prints: 3
' prints: -4503599627370496
' prints: 9007199254740992
' prints: -9007199254740994

' case: product-wraps-before-widening
Local n:=100000,a:Long=n*n,b:=Long( n )*n,u:UInt=$FFFFFFFF
Print a
Print b
Print u*u
' prints: 1410065408
' prints: 10000000000
' prints: 1

' case: unary-keeps-small-types
Local b:Byte=-128,s:UShort=1
Print -b
Print ~s
Print Abs( b )
' prints: -128
' prints: 65534
' prints: -128

' case: small-types-wrap-in-fields-and-arrays
Class C
	Field b:Byte=127
End
Local c:=New C,a:=New UByte[]( 255,256,-1 )
c.b+=1
a[0]+=2
Print c.b
a
' prints: -128
' gives: [1, 0, 255]

' case: large-reals-to-unsigned
Local d:Double=3e9,e:Double=1e19
Print UInt( d )
Print ULong( e )
' prints: 3000000000
' prints: 10000000000000000000

' case: real-out-of-range-does-not-stop
Local f:=1e30,z:=0.0
Print Int( f )*0+Long( z/z )*0
' prints: 0

' case: float-rounds-at-every-step
Local big:=16777216.0,sum:Float
Print big+1+1
Print big+(1+1)
For Local i:=1 To 10
	sum+=0.1
Next
Print sum
' prints: 16777216
' prints: 16777218
' prints: 1.00000012

' case: long-with-float-is-float
Local l:Long=123456789012,f:=1.0
Print l*f
' prints: 1.23456791e+11

' case: real-text-edges
Local a:=0.0001,b:=999999999.0,c:=123456.789,d:Double=1e100,e:Double=-2.5e-7,g:=1e-45
Print a
Print b
Print c
Print d
Print e
Print g
' prints: 9.99999975e-05
' prints: 1e+09
' prints: 123456.789
' prints: 1e+100
' prints: -2.4999999999999999e-07
' prints: 1.40129846e-45

' case: string-to-integer-edges
Print Int( "+12" )
Print Int( "1e3" )
Print Int( "- 5" )
Print Int( "010" )
Print Cast<Short>( "-300 m" )
Print ULong( "18446744073709551615" )
' prints: 12
' prints: 1
' prints: 0
' prints: 10
' prints: -300
' prints: 18446744073709551615

' case: string-to-real-edges
Print Double( "  -.5x" )
Print Double( "2e" )
Print Double( "1.5.5" )
Print Double( "25e-2" )
Print Double( "." )
' prints: -0.5
' prints: 2
' prints: 1.5
' prints: 0.25
' prints: 0

' case: truthiness-of-numbers
Local f:=0.25,z:=0.0,l:Long=1 Shl 32
Print Bool( f )
Print Bool( -z )
Print Bool( l )
' prints: True
' prints: False
' prints: True

' case: numbers-have-no-tostring
Local n:=1
n.ToString()
' fails: type unknown-field

' case: trigonometry
Print Sin( Pi/2 )
Print Tan( 0 )
Print ASin( 1 )*2=Pi
Print ACos( 1 )
Print ATan( 1 )*4=Pi
Print ATan2( 0,-1 )=Pi
Print ATan2( 1,0 )
Print Log( 1 )
' prints: 1
' prints: 0
' prints: True
' prints: 0
' prints: True
' prints: True
' prints: 1.5707963267948966
' prints: 0

' case: math-specials
Print Ceil( -0.5 )
Print Round( 0.49999999999999994 )
Print Sqrt( -1 )
Print Log( 0 )
Print Pow( 2,-1 )
Print Floor( 7 )/2
' prints: -0
' prints: 0
' prints: nan
' prints: -inf
' prints: 0.5
' prints: 3.5

' case: sgn-and-abs-types
Local l:Long=-5000000000
Print Sgn( l )+" "+Sgn( 0 )+" "+Sgn( 0.25 )/2
Print Typeof( Sgn( l ) )
Print Typeof( Sgn( 0.5 ) )
Print Abs( l )
Print Abs( -0.1 )
' prints: -1 0 0.5
' prints: Int
' prints: Double
' prints: 5000000000
' prints: 0.100000001

' case: abs-of-unsigned
Abs( UInt( 1 ) )
' fails: type type-mismatch

' case: clamp-and-explicit-types
Print Clamp( -3,0,10 )
Print Clamp( 0.5,0.0,1.0 )
Print Clamp( "z","a","m" )
Print Max<Float>( 2,2.5 )
Print Min<Int>( 2.9,7 )
' prints: 0
' prints: 0.5
' prints: m
' prints: 2.5
' prints: 2
