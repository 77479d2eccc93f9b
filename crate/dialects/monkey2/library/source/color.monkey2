' Red, green, blue and opacity, each from 0 to 1 but never clamped, with `+ - * /` on all four.
Struct Color
	' Its red part.
	Field r:Float

	' Its green part.
	Field g:Float

	' Its blue part.
	Field b:Float

	' Its opacity, where 0 is transparent.
	Field a:Float

	' Transparent black.
	Const None:=New Color( 0,0,0,0 )
	' Black.
	Const Black:=New Color( 0,0,0 )
	' Dark grey.
	Const DarkGrey:=New Color( 0.25,0.25,0.25 )
	' Middle grey.
	Const Grey:=New Color( 0.5,0.5,0.5 )
	' Light grey.
	Const LightGrey:=New Color( 0.75,0.75,0.75 )
	' White.
	Const White:=New Color( 1,1,1 )
	' Pure red.
	Const Red:=New Color( 1,0,0 )
	' Orange.
	Const Orange:=New Color( 1,0.5,0 )
	' Pure yellow.
	Const Yellow:=New Color( 1,1,0 )
	' A yellowish green.
	Const Lime:=New Color( 0.7,1,0 )
	' Pure green.
	Const Green:=New Color( 0,1,0 )
	' Dark green.
	Const Pine:=New Color( 0,0.5,0 )
	' A dark bluish green.
	Const SeaGreen:=New Color( 0.031372,0.30196,0.247058 )
	' A bright bluish green.
	Const Aqua:=New Color( 0,0.9,0.4 )
	' Pure cyan.
	Const Cyan:=New Color( 0,1,1 )
	' Sky blue.
	Const Sky:=New Color( 0,0.5,1 )
	' Pure blue.
	Const Blue:=New Color( 0,0,1 )
	' A muted dark blue.
	Const Steel:=New Color( 0.2,0.2,0.7 )
	' Violet.
	Const Violet:=New Color( 0.7,0,1 )
	' Pure magenta.
	Const Magenta:=New Color( 1,0,1 )
	' A bluish red.
	Const Puce:=New Color( 1,0,0.4 )
	' A strong pink.
	Const HotPink:=New Color( 1,0.41,0.71 )
	' A pale pink.
	Const Pink:=New Color( 1,0.75,0.8 )
	' A dusky pink.
	Const Skin:=New Color( 0.8,0.5,0.6 )
	' Brown.
	Const Brown:=New Color( 0.7,0.4,0.1 )
	' The colour of the metal aluminium.
	Const Aluminum:=New Color( 0.9595591,0.9635189,0.9649577 )
	' The colour of the metal chromium.
	Const Chromium:=New Color( 0.76178782,0.7658882,0.764724 )
	' The colour of the metal cobalt.
	Const Cobalt:=New Color( 0.8291036,0.8249589,0.8127503 )
	' The colour of the metal copper.
	Const Copper:=New Color( 0.97929214,0.8149008,0.75455015 )
	' The colour of the metal gold.
	Const Gold:=New Color( 1,0.8856508,0.6091625 )
	' The colour of the metal nickel.
	Const Nickel:=New Color( 0.8277664,0.79798493,0.7465236 )
	' The colour of the metal platinum.
	Const Platinum:=New Color( 0.8349341,0.814845,0.78399912 )
	' The colour of the metal silver.
	Const Silver:=New Color( 0.986952,0.98157612,0.96058105 )
	' The colour of the metal titanium.
	Const Titanium:=New Color( 0.7569469,0.7276075,0.69520723 )

	' Makes opaque black; a lone argument is refused, since it could be an opacity or a grey.
	Method New( a:Float=1 )
		Self.a=a
	End

	' Makes a grey with this opacity.
	Method New( grey:Float,a:Float=1 )
		Self.New( grey,grey,grey,a )
	End

	' Makes a colour from its parts.
	Method New( r:Float,g:Float,b:Float,a:Float=1 )
		Self.r=r;Self.g=g;Self.b=b;Self.a=a
	End

	Operator To:String()
		Return "Color("+r+","+g+","+b+","+a+")"
	End

	Operator+:Color( other:Color )
		Return New Color( r+other.r,g+other.g,b+other.b,a+other.a )
	End

	Operator-:Color( other:Color )
		Return New Color( r-other.r,g-other.g,b-other.b,a-other.a )
	End

	Operator*:Color( other:Color )
		Return New Color( r*other.r,g*other.g,b*other.b,a*other.a )
	End

	Operator/:Color( other:Color )
		Return New Color( r/other.r,g/other.g,b/other.b,a/other.a )
	End

	Operator+:Color( amount:Float )
		Return New Color( r+amount,g+amount,b+amount,a+amount )
	End

	Operator-:Color( amount:Float )
		Return New Color( r-amount,g-amount,b-amount,a-amount )
	End

	Operator*:Color( factor:Float )
		Return New Color( r*factor,g*factor,b*factor,a*factor )
	End

	Operator/:Color( divisor:Float )
		Return New Color( r/divisor,g/divisor,b/divisor,a/divisor )
	End

	' The field `r`, as a property.
	Property R:Float()
		Return r
	Setter( value:Float )
		r=value
	End

	' The field `g`, as a property.
	Property G:Float()
		Return g
	Setter( value:Float )
		g=value
	End

	' The field `b`, as a property.
	Property B:Float()
		Return b
	Setter( value:Float )
		b=value
	End

	' The field `a`, as a property.
	Property A:Float()
		Return a
	Setter( value:Float )
		a=value
	End

	' Gives the colour that is `amount` of the way to the other, in opacity too.
	Method Blend:Color( other:Color,amount:Float )
		Return Self*(1-amount)+other*amount
	End

	' Gives its parts as text, such as `Color(1,0.5,0,1)`.
	Method ToString:String()
		Return Self
	End

	' Packs it into four bytes, from the highest: opacity, red, green, blue.
	Method ToARGB:UInt()
		Return _Pack( a,r,g,b )
	End

	' Makes a colour from four bytes, from the highest: opacity, red, green, blue.
	Function FromARGB:Color( bytes:UInt )
		Return New Color( _Unpack( bytes,2 ),_Unpack( bytes,1 ),_Unpack( bytes,0 ),_Unpack( bytes,3 ) )
	End

	' Packs it into four bytes, from the highest: red, green, blue, opacity.
	Method ToRGBA:UInt()
		Return _Pack( r,g,b,a )
	End

	' Makes a colour from four bytes, from the highest: red, green, blue, opacity.
	Function FromRGBA:Color( bytes:UInt )
		Return New Color( _Unpack( bytes,3 ),_Unpack( bytes,2 ),_Unpack( bytes,1 ),_Unpack( bytes,0 ) )
	End

	' Packs it into four bytes, from the highest: blue, green, red, opacity.
	Method ToBGRA:UInt()
		Return _Pack( b,g,r,a )
	End

	' Makes a colour from four bytes, from the highest: blue, green, red, opacity.
	Function FromBGRA:Color( bytes:UInt )
		Return New Color( _Unpack( bytes,1 ),_Unpack( bytes,2 ),_Unpack( bytes,3 ),_Unpack( bytes,0 ) )
	End

	' Packs it into four bytes, from the highest: opacity, blue, green, red.
	Method ToABGR:UInt()
		Return _Pack( a,b,g,r )
	End

	' Makes a colour from four bytes, from the highest: opacity, blue, green, red.
	Function FromABGR:Color( bytes:UInt )
		Return New Color( _Unpack( bytes,0 ),_Unpack( bytes,1 ),_Unpack( bytes,2 ),_Unpack( bytes,3 ) )
	End

	' Makes a colour from hue, saturation and value; a hue of 1 is a whole turn.
	Function FromHSV:Color( hue:Float,saturation:Float,value:Float,a:Float=1 )
		Local sixths:=hue*6
		Local within:=sixths-Floor( sixths )
		Local low:=value*(1-saturation)
		Local falling:=value*(1-saturation*within),rising:=value*(1-saturation*(1-within))
		Select Int( sixths ) Mod 6
		Case 0 Return New Color( value,rising,low,a )
		Case 1 Return New Color( falling,value,low,a )
		Case 2 Return New Color( low,value,rising,a )
		Case 3 Return New Color( low,falling,value,a )
		Case 4 Return New Color( rising,low,value,a )
		Case 5 Return New Color( value,low,falling,a )
		End
		Return New Color( 0,0,0,a )
	End

	' Makes a bright colour of a random hue.
	Function Rnd:Color()
		Return FromHSV( std.random.Rnd( 6 ),1,1 )
	End

	Function _Pack:UInt( highest:Float,high:Float,low:Float,lowest:Float )
		Return UInt( highest*255 ) Shl 24 | UInt( high*255 ) Shl 16 | UInt( low*255 ) Shl 8 | UInt( lowest*255 )
	End

	Function _Unpack:Float( bytes:UInt,place:Int )
		Return Float( (bytes Shr (8*place)) & 255 )/255
	End
End
