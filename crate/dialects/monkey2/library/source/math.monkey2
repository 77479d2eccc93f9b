' Half a turn, in radians.
Const Pi:Double=3.141592653589793

' A whole turn, in radians.
Const TwoPi:Double=6.283185307179586

' Gives the lesser of two values of one type.
Function Min<T>:T( a:T,b:T )
	If a<=b Return a Else Return b
End

' Gives the greater of two values of one type.
Function Max<T>:T( a:T,b:T )
	If a>=b Return a Else Return b
End

' Gives the value, or the bound that it lies beyond.
Function Clamp<T>:T( value:T,low:T,high:T )
	If value<=low Return low Else If value>=high Return high Else Return value
End

' Gives a number without its sign.
Function Abs<T>:T( x:T )
	If x<=0 Return -x+0 Else Return x
End

' Gives -1, 0 or 1, by the sign of an integer.
Function Sgn<T>:Int( x:T ) Where T Implements IIntegral
	Return x<=>0
End

' Gives -1, 0 or 1, by the sign of a real.
Function Sgn<T>:Double( x:T ) Where T Implements IReal
	Return x<=>0
End

' Gives the square root.
Function Sqrt:Double( x:Double ) Extern

' Rounds down to a whole number.
Function Floor:Double( x:Double ) Extern

' Rounds up to a whole number.
Function Ceil:Double( x:Double ) Extern

' Rounds to the nearest whole number, and halves away from zero.
Function Round:Double( x:Double ) Extern

' Gives e to the power of `x`.
Function Exp:Double( x:Double ) Extern

' Gives the natural logarithm.
Function Log:Double( x:Double ) Extern

' Gives the logarithm to base 2.
Function Log2:Double( x:Double ) Extern

' Gives the logarithm to base 10.
Function Log10:Double( x:Double ) Extern

' Gives the sine of an angle in radians.
Function Sin:Double( x:Double ) Extern

' Gives the cosine of an angle in radians.
Function Cos:Double( x:Double ) Extern

' Gives the tangent of an angle in radians.
Function Tan:Double( x:Double ) Extern

' Gives the angle, in radians, that has this sine.
Function ASin:Double( x:Double ) Extern

' Gives the angle, in radians, that has this cosine.
Function ACos:Double( x:Double ) Extern

' Gives the angle, in radians, that has this tangent.
Function ATan:Double( x:Double ) Extern

' Gives the angle, in radians, from the x axis to the point.
Function ATan2:Double( y:Double,x:Double ) Extern

' Gives `x` to the power of `y`.
Function Pow:Double( x:Double,y:Double ) Extern
