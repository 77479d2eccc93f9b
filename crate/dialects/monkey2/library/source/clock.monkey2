' Gives the host's time in microseconds since 1970, which stands still during a run.
Function Microsecs:Long() Extern

' Gives the low 31 bits of the host's time in milliseconds, which stands still during a run.
Function Millisecs:Int()
	Return (Microsecs()/1000) & $7FFFFFFF
End

' Gives the host's time in seconds since 1970, which stands still during a run.
Function Now:Double()
	Return Double( Microsecs() )/1000000
End
