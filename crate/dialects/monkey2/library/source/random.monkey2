' Starts the random numbers afresh; the same seed gives the same numbers.
Function SeedRnd( seed:ULong ) Extern

' Gives 64 random bits.
Function RndULong:ULong() Extern

' Gives a random number from 0 up to, but not including, 1.
Function Rnd:Double() Extern

' Gives a random number from 0 up to, but not including, `max`.
Function Rnd:Double( max:Double )
	Return max*Rnd()
End

' Gives a random number from `min` up to, but not including, `max`.
Function Rnd:Double( min:Double,max:Double )
	Return min+Rnd( max-min )
End
