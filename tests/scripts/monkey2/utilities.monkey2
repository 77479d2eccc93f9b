' case: a seed starts the same numbers again
SeedRnd( 5 )
Local first:=RndULong(),second:=Rnd( 10,20 )
SeedRnd( 5 )
RndULong()=first And second=random.Rnd( 10,20 ) And second>=10 And second<20
' gives: True

' case: every base reads back what it writes
For Local base:=2 To 36
	Assert( StringToULong( ULongToString( ~ULong( 0 ),base ).ToLower(),base )=~ULong( 0 ) )
Next
StringToULong( "7[",36 )+StringToULong( "1é",36 )+StringToULong( "",2 )
' gives: 8

' case: a base above 36 is refused
StringToULong( "1",37 )
' fails: runtime invalid-value

' case: only true is true
Print ParseBool( "TRUE" )+" "+ParseBool( "1" )
' prints: True False

' case: hashes
Print MD5( "abc" )
Print SHA1( "abc" )
Print SHA256( "" )
MD5( "š" )=MD5( "a" )
' prints: 900150983cd24fb0d6963f7d28e17f72
' prints: a9993e364706816aba3e25717850c26c9cd0d89d
' prints: e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855
' gives: True

' case: the clock needs the host
Millisecs()
' fails: runtime host-error

' case: a time carries over, and counts months from 0
Local leap:=New Time( 30,1,2024,0,0,-1 )
Print leap
Print leap.WeekDay+" "+leap.YearDay
Print New Time( 1,-1,1970,0,0,0 )
leap+New TimeSpan( 0,0,0,1,0 )
' prints: Thu 29 Feb 2024 23:59:59
' prints: 4 59
' prints: Mon 01 Dec 1969 00:00:00
' gives: Time {Year: 2024, Month: 2, Day: 1, Hours: 0, Minutes: 0, Seconds: 0}

' case: times are read, compared and subtracted
Local early:=Time.Parse( "3/2/2001" ),late:=Time.Parse( "Sun 4 February 2001 01:02:03" )
Print late-early
Print (early-late).TotalHours
early<late And Time.Parse( late )=late
' prints: TimeSpan(1,1,2,3,0)
' prints: -25
' gives: True

' case: a text that is no time gives Null
For Local text:=Eachin New String[]( "","1/2","1 Foo 2000","2001-02-03","1/2/2003 04:05","a b 1/2/2003","2001/02/03","30/2/2004","1/1/0" )
	Assert( Not Time.Parse( text ),text )
Next
1
' gives: 1

' case: a time stays within the calendar
Time.FromFileTime( 1844674407371 )
' fails: runtime overflow

' case: files are left out
LoadString( "notes.txt" )
' fails: type unsupported

' case: a namespace that is left out
std.socket.Socket.Connect( "",1 )
' fails: type unsupported

' case: a type that is left out
Class Game Extends Window
End
' fails: type unsupported

' case: a member that is left out
TypeInfo.GetType( "Int" )
' fails: type unsupported

' case: finalizers are left out
Class Handle
	Method Finalize() Override
	End
End
' fails: type unsupported

' case: a namespace's name is otherwise an unknown variable
time.hours
' fails: type unknown-name

' case: asking for reflection or for a collection changes nothing
#Import "<reflection>"
#Reflect default
Local kept:=New IntStack( 2 )
GCCollect()
kept.Length
' gives: 2
