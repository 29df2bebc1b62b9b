using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("NanoBms.Core")]
[assembly: InternalsVisibleTo("NFUnitTest")]
