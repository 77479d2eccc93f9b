' A length of time, in ticks of 100 nanoseconds.
Struct TimeSpan
	Field _ticks:Long

	' How many ticks a millisecond has.
	Const TicksPerMillisec:Long=10000
	' How many ticks a second has.
	Const TicksPerSecond:Long=10000000
	' How many ticks a minute has.
	Const TicksPerMinute:Long=600000000
	' How many ticks an hour has.
	Const TicksPerHour:Long=36000000000
	' How many ticks a day has.
	Const TicksPerDay:Long=864000000000

	' Makes a span of this many ticks.
	Method New( ticks:Long )
		_ticks=ticks
	End

	' Makes the span that these amounts add up to.
	Method New( days:Int,hours:Int,minutes:Int,seconds:Int,millisecs:Int )
		_ticks=(((Long( days )*24+hours)*60+minutes)*60+seconds)*TicksPerSecond+millisecs*TicksPerMillisec
	End

	Operator To:String()
		Return "TimeSpan("+Days+","+Hours+","+Minutes+","+Seconds+","+Millisecs+")"
	End

	' Its length in ticks.
	Property Ticks:Long()
		Return _ticks
	End

	' Its whole days.
	Property Days:Int()
		Return TotalDays
	End

	' Its hours beyond the whole days.
	Property Hours:Int()
		Return _ticks/TicksPerHour Mod 24
	End

	' Its minutes beyond the whole hours.
	Property Minutes:Int()
		Return _ticks/TicksPerMinute Mod 60
	End

	' Its seconds beyond the whole minutes.
	Property Seconds:Int()
		Return _ticks/TicksPerSecond Mod 60
	End

	' Its milliseconds beyond the whole seconds.
	Property Millisecs:Int()
		Return _ticks/TicksPerMillisec Mod 1000
	End

	' Its length in whole days.
	Property TotalDays:Int()
		Return _ticks/TicksPerDay
	End

	' Its length in whole hours.
	Property TotalHours:Int()
		Return _ticks/TicksPerHour
	End

	' Its length in whole minutes.
	Property TotalMinutes:Int()
		Return _ticks/TicksPerMinute
	End

	' Its length in whole seconds.
	Property TotalSeconds:Int()
		Return _ticks/TicksPerSecond
	End

	' Its length in whole milliseconds.
	Property TotalMillisecs:Int()
		Return _ticks/TicksPerMillisec
	End
End
