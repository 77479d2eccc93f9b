' Gives the MD5 hash of the low byte of each code, as 32 hexadecimal digits.
Function MD5:String( text:String ) Extern

' Gives the SHA-1 hash of the low byte of each code, as 40 hexadecimal digits.
Function SHA1:String( text:String ) Extern

' Gives the SHA-256 hash of the low byte of each code, as 64 hexadecimal digits.
Function SHA256:String( text:String ) Extern
