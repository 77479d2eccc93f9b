' A `Vec3` of Floats.
Alias Vec3f:Vec3<Float>

' A point or a direction in space, with `+ - * /` for another vector or a number on the right.
Struct Vec3<T>
	' Its first coordinate.
	Field x:T

	' Its second coordinate.
	Field y:T

	' Its third coordinate.
	Field z:T

	' Makes the vector whose coordinates are all zero.
	Method New()
	End

	' Makes a vector whose coordinates are all the same.
	Method New( all:T )
		x=all;y=all;z=all
	End

	' Makes a vector from its coordinates.
	Method New( x:T,y:T,z:T )
		Self.x=x;Self.y=y;Self.z=z
	End

	' Makes a vector from a pair and a third coordinate.
	Method New( xy:Vec2<T>,z:T )
		Self.New( xy.x,xy.y,z )
	End

	' Makes a vector from a first coordinate and a pair.
	Method New( x:T,yz:Vec2<T> )
		Self.New( x,yz.x,yz.y )
	End

	Operator To<U>:Vec3<U>()
		Return New Vec3<U>( x,y,z )
	End

	Operator To:String()
		Return "Vec3("+x+","+y+","+z+")"
	End

	Operator-:Vec3()
		Return New Vec3( -x,-y,-z )
	End

	Operator+:Vec3( other:Vec3 )
		Return New Vec3( x+other.x,y+other.y,z+other.z )
	End

	Operator-:Vec3( other:Vec3 )
		Return New Vec3( x-other.x,y-other.y,z-other.z )
	End

	Operator*:Vec3( other:Vec3 )
		Return New Vec3( x*other.x,y*other.y,z*other.z )
	End

	Operator/:Vec3( other:Vec3 )
		Return New Vec3( x/other.x,y/other.y,z/other.z )
	End

	Operator+:Vec3( amount:T )
		Return New Vec3( x+amount,y+amount,z+amount )
	End

	Operator-:Vec3( amount:T )
		Return New Vec3( x-amount,y-amount,z-amount )
	End

	Operator*:Vec3( factor:Double )
		Return New Vec3( x*factor,y*factor,z*factor )
	End

	Operator/:Vec3( divisor:Double )
		Return New Vec3( x/divisor,y/divisor,z/divisor )
	End

	' The field `x`, as a property.
	Property X:T()
		Return x
	Setter( value:T )
		x=value
	End

	' The field `y`, as a property.
	Property Y:T()
		Return y
	Setter( value:T )
		y=value
	End

	' The field `z`, as a property.
	Property Z:T()
		Return z
	Setter( value:T )
		z=value
	End

	' Its `x` and `y` as a pair, which can be assigned.
	Property XY:Vec2<T>()
		Return New Vec2<T>( x,y )
	Setter( value:Vec2<T> )
		x=value.x;y=value.y
	End

	' Its `y` and `z` as a pair, which can be assigned.
	Property YZ:Vec2<T>()
		Return New Vec2<T>( y,z )
	Setter( value:Vec2<T> )
		y=value.x;z=value.y
	End

	' Its `x` and `z` as a pair, which can be assigned.
	Property XZ:Vec2<T>()
		Return New Vec2<T>( x,z )
	Setter( value:Vec2<T> )
		x=value.x;z=value.y
	End

	' The angle, in radians, by which it points below the plane of x and z.
	Property Pitch:Double()
		Return -ATan2( y,XZ.Length )
	End

	' The angle, in radians, by which it is turned from the z axis towards negative x.
	Property Yaw:Double()
		Return -ATan2( x,z )
	End

	' Gives the cross product.
	Method Cross:Vec3( other:Vec3 )
		Return New Vec3( y*other.z-z*other.y,z*other.x-x*other.z,x*other.y-y*other.x )
	End

	' Its distance from the origin.
	Property Length:Double()
		Return Sqrt( x*x+y*y+z*z )
	End

	' Gives the distance between the two points.
	Method Distance:Double( other:Vec3 )
		Return (other-Self).Length
	End

	' Gives the vector of length 1 in its direction, cut to the type of its coordinates.
	Method Normalize:Vec3()
		Return Self/Length
	End

	' Gives the dot product.
	Method Dot:T( other:Vec3 )
		Return x*other.x+y*other.y+z*other.z
	End

	' Gives the point that is `alpha` of the way to the other, where 1 is all of it.
	Method Blend:Vec3( other:Vec3,alpha:Double )
		Return New Vec3( x+alpha*(other.x-x),y+alpha*(other.y-y),z+alpha*(other.z-z) )
	End
End
