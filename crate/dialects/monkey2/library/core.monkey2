Class Object
	Property InstanceType:TypeInfo() Extern
End

Class Throwable
End

' The checker knows which types have these three.
Interface INumeric
End
Interface IIntegral
End
Interface IReal
End

Interface IContainer<T>
End

Struct TypeInfo
	Property Name:String() Extern
End

Struct Variant
	Property Type:TypeInfo() Extern
End

Function RuntimeError( message:String ) Extern
Function _IndexError( message:String ) Extern
Function _ValueError( message:String ) Extern

Function Assert( condition:Bool,message:String="Assert failed" )
	If Not condition RuntimeError( message )
End

Function DebugAssert( condition:Bool,message:String="Debug assert failed" )
	If Not condition RuntimeError( message )
End

Const Pi:Double=3.141592653589793,TwoPi:Double=6.283185307179586

Function Min<T>:T( a:T,b:T )
	If a<=b Return a Else Return b
End

Function Max<T>:T( a:T,b:T )
	If a>=b Return a Else Return b
End

Function Clamp<T>:T( value:T,low:T,high:T )
	If value<=low Return low Else If value>=high Return high Else Return value
End

Function Abs<T>:T( x:T )
	If x<=0 Return -x+0 Else Return x
End

Function Sgn<T>:Int( x:T ) Where T Implements IIntegral
	Return x<=>0
End

Function Sgn<T>:Double( x:T ) Where T Implements IReal
	Return x<=>0
End

Function Sqrt:Double( x:Double ) Extern
Function Floor:Double( x:Double ) Extern
Function Ceil:Double( x:Double ) Extern
Function Round:Double( x:Double ) Extern
Function Exp:Double( x:Double ) Extern
Function Log:Double( x:Double ) Extern
Function Log2:Double( x:Double ) Extern
Function Log10:Double( x:Double ) Extern
Function Sin:Double( x:Double ) Extern
Function Cos:Double( x:Double ) Extern
Function Tan:Double( x:Double ) Extern
Function ASin:Double( x:Double ) Extern
Function ACos:Double( x:Double ) Extern
Function ATan:Double( x:Double ) Extern
Function ATan2:Double( y:Double,x:Double ) Extern
Function Pow:Double( x:Double,y:Double ) Extern

Struct String
	Property Length:Int() Extern
	Method Slice:String( from:Int,upTo:Int=$7FFFFFFF ) Extern
	Method Find:Int( part:String,from:Int=0 ) Extern
	Method FindLast:Int( part:String,from:Int=0 ) Extern
	Method StartsWith:Bool( part:String ) Extern
	Method EndsWith:Bool( part:String ) Extern
	Method ToUpper:String() Extern
	Method ToLower:String() Extern
	Method Trim:String() Extern
	Method TrimStart:String() Extern
	Method TrimEnd:String() Extern
	Method Replace:String( part:String,replacement:String ) Extern
	Method Dup:String( count:Int ) Extern
	Method Split:String[]( separator:String ) Extern
	Method Join:String( parts:String[] ) Extern
	Function FromChar:String( code:Int ) Extern
	Function FromChars:String( codes:Int[] ) Extern

	Method Left:String( count:Int )
		Return Slice( 0,count )
	End

	Method Right:String( count:Int )
		Return count>0 ? Slice( -count ) Else ""
	End

	Method Mid:String( from:Int,count:Int )
		Return Slice( from,from+count )
	End

	Method Contains:Bool( part:String )
		Return Find( part )>=0
	End

	Method Capitalize:String()
		Return Slice( 0,1 ).ToUpper()+Slice( 1 )
	End
End

Struct Array<T>
	Property Length:Int() Extern
	Property Data:T Ptr() Extern
	Method GetSize:Int( dimension:Int ) Extern
	Method Slice:T[]( from:Int,upTo:Int=$7FFFFFFF ) Extern
	Method CopyTo( target:T[],from:Int,targetFrom:Int,count:Int ) Extern

	Method Resize:T[]( length:Int )
		Local resized:=New T[length]
		CopyTo( resized,0,0,Min( length,Length ) )
		Return resized
	End

	' Merges ever longer runs of the first `count` elements. Ties keep their order.
	Method _Sorted:T[]( count:Int,compare:Int( T,T ) )
		Local runs:=Slice( 0,count ),merged:=Slice( 0,count ),width:=1
		While width<count
			For Local start:=0 Until count Step 2*width
				Local middle:=Min( start+width,count ),stop:=Min( middle+width,count ),left:=start,right:=middle
				For Local i:=start Until stop
					If right=stop Or left<middle And compare( runs[left],runs[right] )<=0
						merged[i]=runs[left];left+=1
					Else
						merged[i]=runs[right];right+=1
					Endif
				Next
			Next
			Local spare:=runs
			runs=merged;merged=spare;width*=2
		Wend
		Return runs
	End
End

' An array of more than one dimension.
Struct _Grid<T>
	Property Length:Int() Extern
	Property Data:T Ptr() Extern
	Method GetSize:Int( dimension:Int ) Extern
End

Function _Order<T>:Int( T,T )( ascending:Bool )
	Return Lambda:Int( a:T,b:T )
		Return ascending ? (a<=>b)<=>0 Else (b<=>a)<=>0
	End
End

Function Hex:String( n:ULong )
	Return _Digits( n,4 )
End

Function Bin:String( n:ULong )
	Return _Digits( n,1 )
End

Function _Digits:String( n:ULong,bits:Int )
	Local digits:=""
	Repeat
		digits="0123456789ABCDEF".Mid( n Mod (1 Shl bits),1 )+digits
		n Shr=bits
	Until Not n
	Return digits
End

Function ParseHex:ULong( text:String )
	Return _Parse( text,16 )
End

Function ParseBin:ULong( text:String )
	Return _Parse( text,2 )
End

Function _Parse:ULong( text:String,base:Int )
	Local n:ULong
	For Local code:=Eachin text
		Local digit:=IsDigit( code ) ? code-48 Else (code|32)-87
		If Not IsHexDigit( code ) Or digit>=base Exit
		n=n*base+digit
	Next
	Return n
End

Function IsDigit:Bool( code:Int )
	Return code>=48 And code<=57
End

Function IsAlpha:Bool( code:Int )
	Return code|32>=97 And code|32<=122
End

Function IsHexDigit:Bool( code:Int )
	Return IsDigit( code ) Or code|32>=97 And code|32<=102
End

Function IsIdent:Bool( code:Int )
	Return IsAlpha( code ) Or IsDigit( code ) Or code=95
End

Function IsSpace:Bool( code:Int )
	Return code<=32
End
