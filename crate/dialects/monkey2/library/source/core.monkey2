' The base of every class.
Class Object
	' The class that the object was made as.
	Property InstanceType:TypeInfo() Extern
End

' The base of every class whose objects can be thrown.
Class Throwable
End

' The checker knows which types have these three.

' What all number types implement, for use after `Where`.
Interface INumeric
End

' What all integer types implement, for use after `Where`.
Interface IIntegral
End

' What `Float` and `Double` implement, for use after `Where`.
Interface IReal
End

' A type as a value, which `Typeof` gives.
Struct TypeInfo
	' The name of the type, with its namespace.
	Property Name:String() Extern
End

' Holds a value of any type, which `Cast` takes out again.
Struct Variant
	' The type of the value that it holds.
	Property Type:TypeInfo() Extern
End

' Ends the program with this message.
Function RuntimeError( message:String ) Extern

Function _IndexError( message:String ) Extern
Function _ValueError( message:String ) Extern

' Ends the program with the message unless the condition holds.
Function Assert( condition:Bool,message:String="Assert failed" )
	If Not condition RuntimeError( message )
End

' Does what `Assert` does, since debug checks are always on.
Function DebugAssert( condition:Bool,message:String="Debug assert failed" )
	If Not condition RuntimeError( message )
End

' Does nothing, since memory is collected as it is needed and no program can tell when.
Function GCCollect()
End
