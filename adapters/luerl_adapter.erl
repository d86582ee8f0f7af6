%% A luareq adapter for Luerl, in the plain protocol.
-module(luerl_adapter).
-export([main/0]).

-spec main() -> no_return().
main() ->
    case io:get_line("") of
        eof ->
            halt();
        Line ->
            run(string:chomp(Line)),
            main()
    end.

-spec run(file:filename()) -> ok.
run(Script) ->
    try luerl:dofile(Script, luerl:init()) of
        {_Results, _State} -> io:format("luareq: done~n")
    catch
        %% The third element is the whole Lua state.
        error:{lua_error, Reason, _State} -> fail(Reason);
        _:Reason -> fail(Reason)
    end.

-spec fail(term()) -> ok.
fail(Reason) ->
    io:format("~0P~nluareq: failed~n", [Reason, 30]).
