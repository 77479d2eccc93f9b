' Writes a number in a base from 2 to 36, with capitals for the digits above 9.
Function ULongToString:String( n:ULong,base:UInt )
	_CheckBase( base )
	Local digits:=""
	Repeat
		Local digit:Int=n Mod base
		digits=String.FromChar( digit<10 ? digit+48 Else digit+55 )+digits
		n/=base
	Until Not n
	Return digits
End

' Reads the digits that a text starts with, in a base from 2 to 36 and in either case; too many wrap around.
Function StringToULong:ULong( text:String,base:UInt )
	_CheckBase( base )
	Local n:ULong
	For Local code:=Eachin text
		Local digit:=IsDigit( code ) ? code-48 Else (IsAlpha( code ) ? (code|32)-87 Else 36)
		If digit>=base Exit
		n=n*base+digit
	Next
	Return n
End

Function _CheckBase( base:Int )
	If base<2 Or base>36 _ValueError( "a base must be from 2 to 36, not "+base )
End

' Writes a number in base 16, with capitals.
Function Hex:String( n:ULong )
	Return ULongToString( n,16 )
End

' Writes a number in base 2.
Function Bin:String( n:ULong )
	Return ULongToString( n,2 )
End

' Reads the hexadecimal digits that a text starts with.
Function ParseHex:ULong( text:String )
	Return StringToULong( text,16 )
End

' Reads the binary digits that a text starts with.
Function ParseBin:ULong( text:String )
	Return StringToULong( text,2 )
End

' Says whether a text is `true`, in any case.
Function ParseBool:Bool( text:String )
	Return text.ToLower()="true"
End

' Says whether a code is that of a digit from 0 to 9.
Function IsDigit:Bool( code:Int )
	Return code>=48 And code<=57
End

' Says whether a code is that of an ASCII letter.
Function IsAlpha:Bool( code:Int )
	Return code|32>=97 And code|32<=122
End

' Says whether a code is that of a hexadecimal digit, in either case.
Function IsHexDigit:Bool( code:Int )
	Return IsDigit( code ) Or code|32>=97 And code|32<=102
End

' Says whether a code is that of an ASCII letter, a digit or `_`.
Function IsIdent:Bool( code:Int )
	Return IsAlpha( code ) Or IsDigit( code ) Or code=95
End

' Says whether a code is that of a space or of a control character before it.
Function IsSpace:Bool( code:Int )
	Return code<=32
End
