function cake = calledCake()
    % CALLEDCAKE  CAKEOFFUNCTIONS, whose functions the solver is to call and not to trace.
    cake = cakeOfFunctions();
    cake.tracing = false;
end
