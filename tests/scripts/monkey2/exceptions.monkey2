' case: try-catch
Class Oops Extends Throwable
	Field code:Int
	Method New( code:Int )
		Self.code=code
	End
End
Function Main()
	Try
		Print "in"
		Throw New Oops( 7 )
		Print "skipped"
	Catch e:Oops
		Print "caught "+e.code
	End
	Print "after"
End
' prints: in
' prints: caught 7
' prints: after

' case: catch-order-and-rethrow
Class A Extends Throwable
End
Class B Extends A
End
Try
	Try
		Throw New B
	Catch e:A
		Print "as A"
		Throw
	Catch e:B
		Print "as B"
	End Try
Catch e:Throwable
	Print "outer"
End
' prints: as A
' prints: outer

' case: uncaught
Class Oops Extends Throwable
End
Function Main()
	Print "before"
	Throw New Oops
End
' prints: before
' fails: runtime thrown

' case: throw-needs-throwable
Function Main()
	Throw "text"
End
' fails: type type-mismatch

' case: runtime-errors-are-not-caught
Function Main()
	Try
		Print "try"
		RuntimeError( "stop" )
	Catch e:Throwable
		Print "caught"
	End
End
' prints: try
' fails: runtime thrown

' case: first-matching-catch
Class A Extends Throwable
End
Class B Extends A
End
Class C Extends Throwable
End
For Local t:=Eachin New Throwable[]( New A,New B,New C )
	Try
		Throw t
	Catch e:B
		Print "B"
	Catch e:A
		Print "A"
	Catch e:Throwable
		Print e.InstanceType
	End
Next
' prints: A
' prints: B
' prints: default.C

' case: unmatched-goes-outwards
Class A Extends Throwable
End
Class B Extends Throwable
End
Function Inner()
	Try
		Throw New A
	Catch e:B
		Print "wrong"
	End
	Print "skipped"
End
Try
	Inner()
Catch e:A
	Print "outer"
End
' prints: outer

' case: throw-in-catch-passes-siblings
Class A Extends Throwable
End
Class B Extends Throwable
End
Try
	Throw New A
Catch e:A
	Print "first"
	Throw New B
Catch e:B
	Print "sibling"
End
' prints: first
' fails: runtime thrown

' case: through-lambda-and-loops
Class Found Extends Throwable
	Field n:Int
End
Function Each( a:Int[],f:Void( Int ) )
	For Local n:=Eachin a
		f( n )
	Next
End
Local tries:=0
Try
	tries+=1
	Each( New Int[]( 1,4,9 ),Lambda( n:Int )
		Local e:=New Found
		e.n=n
		If n>1 Throw e
		Print n
	End )
Catch e:Found
	Print e.n+" "+tries
End
' prints: 1
' prints: 4 1

' case: through-library-callback
Class E Extends Throwable
End
Local s:=New IntStack( New Int[]( 3,1,2 ) )
Try
	s.Sort( Lambda:Int( a:Int,b:Int )
		Throw New E
	End )
Catch e:E
	Print "caught"
End
s.Length
' prints: caught
' gives: 3

' case: from-constructor-and-argument
Class E Extends Throwable
End
Class C
	Method New( n:Int )
		If n<0 Throw New E
	End
End
Local c:C,sum:=1
Try
	c=New C( -1 )
Catch e:E
	Print c=Null
End
Try
	sum=sum+Max( 5,Int( Bool( New C( -1 ) ) ) )
Catch e:E
	Print sum
End
' prints: True
' prints: 1

' case: jumps-leave-the-try
Class E Extends Throwable
End
Function Early:Int()
	Try
		Return 1
	Catch e:E
		Print "stale return"
	End
	Return 0
End
For Local i:=0 To 1
	Try
		If i=0 Continue
		Exit
	Catch e:E
		Print "stale loop"
	End
Next
Print Early()
Throw New E
' prints: 1
' fails: runtime thrown

' case: loop-goes-on-after-catch
Class E Extends Throwable
End
For Local i:=1 To 4
	Try
		If i Mod 2 Throw New E
		Print i
	Catch e:E
		If i=3 Exit
	End
Next
' prints: 2

' case: rethrow-keeps-its-own-exception
Class A Extends Throwable
End
Class B Extends Throwable
End
Try
	Try
		Throw New A
	Catch e:A
		Try
			Throw New B
		Catch inner:B
			Print "inner"
		End
		e=Null
		Throw
	End
Catch e:Throwable
	Print e.InstanceType
End
' prints: inner
' prints: default.A

' case: rethrow-outside-catch
Try
	Throw
Catch e:Throwable
End
' fails: type misplaced

' case: throw-plain-object
Class C
End
Throw New C
' fails: type type-mismatch

' case: try-needs-catch
Try
	Print 1
End
' fails: syntax missing-token

' case: throwable-has-no-members
Try
	Print 1
Catch e:Throwable
	Print e.Message
End
' fails: type unknown-field

' case: null-access-is-not-caught
Class C
	Field n:Int
End
Local c:C
Try
	c.n=1
Catch e:Throwable
	Print "caught"
End
' fails: runtime null-value

' case: library-error-is-not-caught
Try
	Print "try"
	New IntList().RemoveFirst()
Catch e:Throwable
	Print "caught"
End
' prints: try
' fails: runtime index-out-of-range

' case: runaway-recursion-is-not-caught
Function Down:Int( n:Int )
	Return Down( n+1 )+1
End
Try
	Print Down( 0 )
Catch e:Throwable
	Print "caught"
End
' fails: runtime depth-limit
