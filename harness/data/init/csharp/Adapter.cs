// A luareq adapter: it runs each Lua script that standard input names.

// BEGIN YOUR LUA
// `Run` runs the file in a new state that has the standard libraries and prints to standard output.
// If the script raises, it throws.
static class YourLua
{
    public static void Run(string script)
    {
        throw new System.Exception("fill in the marked place in Adapter.cs to run " + script);
    }
}
// END YOUR LUA

static class Adapter
{
    static void Main()
    {
        string script;
        while ((script = System.Console.ReadLine()) != null)
        {
            try
            {
                YourLua.Run(script);
                System.Console.WriteLine("luareq: done");
            }
            catch (System.Exception error)
            {
                System.Console.WriteLine(error.Message);
                System.Console.WriteLine("luareq: failed");
            }
            System.Console.Out.Flush();
        }
    }
}
