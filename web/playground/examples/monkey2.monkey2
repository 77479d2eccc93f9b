' section: Expressions and types

' example: Every part has a type
' note: The left division is of Ints and drops its fraction, while the right one is of Floats.
9 / 2 + 9 / 2.0
' gives: 8.5

' example: Variables from outside
' note: In the variables pane `3` is an Int, `2.5` or `3.0` is a Double, and an object is a struct.
' variables: {"order": {"count": 3, "price": 2.5}, "coupon": 2}
order.count * order.price - coupon
' gives: 5.5

' section: Operators

' example: Arithmetic and shifts
' note: `Mod` goes with `*`, and a shift waits for the sum.
1 + 14 Mod 4 * 2 Shl 2
' gives: 20

' example: Bit operators
' note: `~` inverts before an operand and is exclusive or between two, where it shares a level with `&`.
8 | 7 & ~1 ~ 2
' gives: 12

' example: Comparisons and logic
' note: In an expression `=` compares, and it is looser than `&` and `<=>`.
12 & 4 = 4 And 3 <=> 8 <> 0
' gives: True

' example: Not binds tightly
' note: `Not` takes only the `3`, so `False` is compared with a `4` that counts as true.
Not 3 = 4
' gives: False

' example: If-then-else
' note: Only one branch runs, but both are brought to one type, so the number becomes a String.
' variables: {"seats": 2}
seats > 0 ? seats * 10 Else "sold out"
' gives: "20"

' example: New, index and Lambda
' note: The postfix forms bind tightest: the index and the call are done before the `*`.
Local sizes := New Int[]( 3,5,8 )
Local grow := Lambda:Int( n:Int )
  Return n + 1
End
grow( sizes[1] ) * sizes.Length
' gives: 18

' example: Varptr
' note: A write through the pointer changes the variable that it points to.
Local level := 4
Local handle := Varptr level
handle[0] += 3
level * handle[0]
' gives: 49

' section: Null values

' example: Safe member access
' note: `?.` gives the member's null value when there is no object, where `.` would fail.
Class Locker
  Field coins := 12
End
Local mine := New Locker
Local yours:Locker
mine?.coins + yours?.coins
' gives: 12

' example: A null object
' note: This fails on purpose: a plain `.` needs an object.
Class Locker
  Field coins := 12
End
Local yours:Locker
1 + yours.coins
' fails: ull

' example: The fallback operator
' note: `?Else` keeps its left side unless that is its type's null value, such as `""` or `0`.
Local name := ""
Local floor := 3
(name ?Else "Someone") + " on floor " + (floor ?Else 1)
' gives: "Someone on floor 3"

' section: Type conversions

' example: Casts
' note: A cast to Int cuts off the fraction, or reads the digits at the start of a String.
Cast<Int>( 7.9 ) + Int( "30 days" ) + Cast<UByte>( 260 )
' gives: 41

' example: Casting an object
' note: A cast to a class that the object does not belong to gives `Null`.
Class Tool
End
Class Saw Extends Tool
  Field teeth := 24
End
Local plain := New Tool
Local sharp:Tool = New Saw
Cast<Saw>( sharp )?.teeth + Cast<Saw>( plain )?.teeth
' gives: 24

' section: Type balancing

' example: Up the ladder
' note: Each `+` converts its narrower side: to Long, to Float, to Double and at last to String.
1 + 2:Long + 0.5 + 0.25:Double + " kg"
' gives: "3.75 kg"

' example: Unsigned wins
' note: One unsigned operand makes the subtraction unsigned, so it wraps instead of going below zero.
Local stock:UByte = 3
stock - 4
' gives: 4294967295

' example: Shifts do not balance
' note: A shift has the type of its left side, and the count wraps at that type's width.
Local narrow := 1
Local wide:Long = 1
(wide Shl 33) + (narrow Shl 33)
' gives: 8589934594

' example: Strings only join
' note: This fails on purpose: `+` and comparisons balance to String, but `*` does not.
("4" + 2) * 2
' fails: String

' section: Operator overloading

' example: Arithmetic on a struct
' note: Overloaded operators keep their usual precedence, so the `*` is called first.
Struct Money
  Field cents:Int
  Method New( cents:Int )
    Self.cents = cents
  End
  Operator+:Money( other:Money )
    Return New Money( cents + other.cents )
  End
  Operator*:Money( times:Int )
    Return New Money( cents * times )
  End
End
Local fare := New Money( 250 ), fee := New Money( 40 )
(fee + fare * 2).cents
' gives: 540

' example: One operator, six comparisons
' note: `<` and `=` are both derived from `<=>`.
Struct Word
  Field text:String
  Method New( text:String )
    Self.text = text
  End
  Operator<=>:Int( other:Word )
    Return text.Length <=> other.text.Length
  End
End
New Word( "zoo" ) < New Word( "apple" ) And New Word( "cat" ) = New Word( "dog" )
' gives: True

' example: Indexing
' note: `[]` reads and `[]=` writes, here with an index that wraps around.
Class Ring
  Field slots := New Int[3]
  Operator[]:Int( at:Int )
    Return slots[at Mod 3]
  End
  Operator[]=( at:Int,value:Int )
    slots[at Mod 3] = value
  End
End
Local ring := New Ring
ring[4] = 21
ring[1] + ring[7]
' gives: 42

' example: Assignment operators
' note: `+=` calls its own operator if there is one, which changes the struct in place.
Struct Clock
  Field hour := 22
  Operator+=( hours:Int )
    hour = (hour + hours) Mod 24
  End
End
Local clock := New Clock
clock += 2 + 3
clock.hour * 60
' gives: 180

' section: Programs

' example: Shapes
' note: The array holds the interface, and each call reaches the method of the object's own class.
Interface Shape
  Method Area:Int()
End

Class Square Implements Shape
  Method Area:Int()
    Return 4 * 4
  End
End

Class Triangle Implements Shape
  Method Area:Int()
    Return 6 * 3 / 2
  End
End

Local shapes := New Shape[]( New Square,New Triangle )
shapes[0].Area() - shapes[1].Area()
' gives: 7

' example: A generic fold
' note: `T` is inferred anew for each call, once as Int and once as String.
Function Total<T>:T( items:T[] )
  Local sum:T
  For Local item := Eachin items
    sum += item
  Next
  Return sum
End

Total( New Int[]( 1,2,3 ) ) + Total( New String[]( " o","'clock" ) )
' gives: "6 o'clock"

' example: A program with Main
' note: With a `Main` there is no final value, and the Map prints in the order of its keys.
Function Main()
  Local votes := New StringMap<Int>
  For Local fruit := Eachin "plum fig plum".Split( " " )
    votes[fruit] += 1
  Next
  For Local entry := Eachin votes
    Print entry.Key + ": " + entry.Value
  Next
End
' prints: fig: 1
' prints: plum: 2

' section: To step through

' example: Towers of Hanoi
' note: Each call moves a smaller tower aside and back, so the call stack grows and shrinks with the discs.
Function Hanoi:Int( n:Int,source:String,target:String,spare:String )
  If n = 0 Return 0
  Local before := Hanoi( n - 1,source,spare,target )
  Print source + " to " + target
  Return before + 1 + Hanoi( n - 1,spare,target,source )
End

Hanoi( 3,"A","C","B" )
' prints: A to C
' prints: A to B
' prints: C to B
' prints: A to C
' prints: B to A
' prints: B to C
' prints: A to C
' gives: 7

' example: Two counters
' note: A lambda copies the locals that it uses, so each counter keeps its count in an array of its own.
Function Counter:Int()()
  Local count := New Int[1]
  Return Lambda:Int()
    count[0] += 1
    Return count[0]
  End
End

Local a := Counter()
Local b := Counter()
New Int[]( a(),a(),b() )
' gives: [1, 2, 1]

' example: Insertion sort
' note: Each round of the outer loop sinks one item to its place.
Local items := New Int[]( 5,2,4,1 )
For Local i := 1 Until items.Length
  Local item := items[i]
  Local j := i
  While j > 0 And items[j - 1] > item
    items[j] = items[j - 1]
    j -= 1
  Wend
  items[j] = item
Next
items
' gives: [1, 2, 4, 5]

' example: Two names for one array
' note: The call stack shows which names hold one and the same array, and which holds a copy.
Local a := New Int[]( 1,2,3 )
Local b := a
Local copy := a.Slice( 0 )
b[0] = 99
New Int[]( a[0],copy[0] )
' gives: [99, 1]

' example: A caught exception
' note: What is thrown leaves two calls at once, and neither returns.
Class Nobody Extends Throwable
End

Function Share:Int( total:Int,people:Int )
  If people = 0 Throw New Nobody
  Return total / people
End

Function Bill:Int( people:Int )
  Return Share( 60,people ) + 2
End

Local each:Int
Try
  each = Bill( 0 )
Catch problem:Nobody
  each = 0
End
each + Bill( 4 )
' gives: 17
