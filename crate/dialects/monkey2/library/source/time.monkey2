Function _ClockOffset:Int() Extern
Function _FirstDay:Long( year:Int,month:Int ) Extern
Function _YearOf:Int( day:Long ) Extern
Function _MonthOf:Int( day:Long ) Extern

' A date and a time of day; two can be compared or subtracted, and a `TimeSpan` can be added.
Class Time
	Field _year:Int,_month:Int,_day:Int,_hours:Int,_minutes:Int,_seconds:Int
	' Both count from the start of 1970: the ticks in UTC, and the days as the fields show them.
	Field _ticks:Long,_dayNumber:Long
	' The fields are this many seconds ahead of UTC.
	Field _offset:Int

	' The short names of the days, from `Sun`.
	Const DayNames:="Sun Mon Tue Wed Thu Fri Sat".Split( " " )
	' The short names of the months, from `Jan`.
	Const MonthNames:="Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".Split( " " )

	' Makes the host's time, to the second and in the host's time zone.
	Method New()
		_offset=_ClockOffset()
		_Set( _Floored( Microsecs(),1000000 )*TimeSpan.TicksPerSecond )
	End

	' Makes a time in UTC from its fields; months count from 0, and a field beyond its range carries over.
	Method New( day:Int,month:Int,year:Int,hours:Int,minutes:Int,seconds:Int )
		_SetSeconds( (((_FirstDay( year,month )+day-1)*24+hours)*60+minutes)*60+seconds )
	End

	' Gives the host's time, to the second and in the host's time zone.
	Function Now:Time()
		Return New Time
	End

	' Gives the time that is this many seconds after the start of 1970.
	Function FromFileTime:Time( seconds:Long )
		Local time:=New Time( 1,0,1970,0,0,0 )
		time._SetSeconds( seconds )
		Return time
	End

	' Reads a text such as `14/6/2018` or `Thu 14 Jun 2018 10:21:02`, and gives Null if it cannot.
	Function Parse:Time( text:String )
		Local fields:=New Int[6],count:=0,start:=0,isFirst:=True
		While count<6 And start<text.Length
			Local code:=text[start],word:=_WordAt( text,start )
			start+=word.Length
			If IsSpace( code ) Or word=":" Or word="/" Continue
			If IsDigit( code ) And word.Length<10
				fields[count]=Int( word );count+=1
			Else If count=1 And _MonthNumber( word )
				fields[1]=_MonthNumber( word );count+=1
			Else If Not (isFirst And IsAlpha( code ))
				Return Null
			Endif
			isFirst=False
		Wend
		If count<>3 And count<>6 Return Null
		If fields[0]<1 Or fields[0]>31 Or fields[1]<1 Or fields[1]>12 Or fields[2]<1 Or fields[2]>9999 Return Null
		If fields[3]>23 Or fields[4]>59 Or fields[5]>59 Return Null
		Local time:=New Time( fields[0],fields[1]-1,fields[2],fields[3],fields[4],fields[5] )
		' A day that its month lacks has carried over.
		Return time._day=fields[0] ? time Else Null
	End

	' Its year.
	Property Year:Int()
		Return _year
	End

	' Its month, from 0 for January.
	Property Month:Int()
		Return _month
	End

	' Its day of the month, from 1.
	Property Day:Int()
		Return _day
	End

	' Its hour, from 0 to 23.
	Property Hours:Int()
		Return _hours
	End

	' Its minute of the hour.
	Property Minutes:Int()
		Return _minutes
	End

	' Its second of the minute.
	Property Seconds:Int()
		Return _seconds
	End

	' Its day of the week, from 0 for Sunday.
	Property WeekDay:Int()
		Return (_dayNumber Mod 7+11) Mod 7
	End

	' Its day of the year, from 0.
	Property YearDay:Int()
		Return _dayNumber-_FirstDay( _year,0 )
	End

	' Is always False, since a time knows only its offset from UTC.
	Property DaylightSavings:Bool()
		Return False
	End

	' Gives it as text, such as `Thu 14 Jun 2018 10:21:02`.
	Method ToString:String()
		Local date:=DayNames[WeekDay]+" "+_Padded( _day )+" "+MonthNames[_month]+" "+_year
		Return date+" "+_Padded( _hours )+":"+_Padded( _minutes )+":"+_Padded( _seconds )
	End

	Operator To:String()
		Return ToString()
	End

	Operator<=>:Int( other:Time )
		Return _ticks<=>other._ticks
	End

	Operator-:TimeSpan( other:Time )
		Return New TimeSpan( _ticks-other._ticks )
	End

	Operator+:Time( span:TimeSpan )
		Local time:=FromFileTime( 0 )
		time._offset=_offset
		time._Set( _ticks+span.Ticks )
		Return time
	End

	' The bound is far outside the calendar, and keeps the ticks from wrapping around into it.
	Method _SetSeconds( seconds:Long )
		_Set( Clamp<Long>( seconds,-900000000000,900000000000 )*TimeSpan.TicksPerSecond )
	End

	Method _Set( ticks:Long )
		Local shown:=ticks+_offset*TimeSpan.TicksPerSecond
		_ticks=ticks;_dayNumber=_Floored( shown,TimeSpan.TicksPerDay )
		_year=_YearOf( _dayNumber );_month=_MonthOf( _dayNumber )
		_day=_dayNumber-_FirstDay( _year,_month )+1
		Local ofDay:=New TimeSpan( shown-_dayNumber*TimeSpan.TicksPerDay )
		_hours=ofDay.Hours;_minutes=ofDay.Minutes;_seconds=ofDay.Seconds
	End

	Function _Floored:Long( amount:Long,unit:Long )
		Return amount/unit-(amount Mod unit<0 ? 1 Else 0)
	End

	Function _Padded:String( n:Int )
		Return (n<10 ? "0" Else "")+n
	End

	' Gives a run of letters, a run of digits, or else one character.
	Function _WordAt:String( text:String,start:Int )
		Local stop:=start+1
		While stop<text.Length
			If Not (IsAlpha( text[start] ) And IsAlpha( text[stop] ) Or IsDigit( text[start] ) And IsDigit( text[stop] )) Exit
			stop+=1
		Wend
		Return text.Slice( start,stop )
	End

	' Counts from 1, and gives 0 if the word starts like no month.
	Function _MonthNumber:Int( word:String )
		Local names:=MonthNames
		For Local i:=0 Until 12
			If word.Left( 3 ).ToLower()=names[i].ToLower() Return i+1
		Next
		Return 0
	End
End
