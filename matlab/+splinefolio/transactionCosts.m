function problem = transactionCosts(varargin)
    % TRANSACTIONCOSTS  The portfolio problem with transaction costs, ready to solve.
    %   PROBLEM = splinefolio.transactionCosts(NAME, VALUE, ...) changes these parameters. Those
    %   left out are as in Schober, Valentin and Pflueger's paper.
    %
    %     'stocks'          the number of stocks
    %     'horizon'         the number of periods with a decision
    %     'riskAversion'    relative risk aversion
    %     'discount'        the discount factor
    %     'cost'            the proportional cost of a trade: one number, or one for each stock
    %     'riskFree'        the gross return of the bond
    %     'minConsumption'  the least consumption, as a share of wealth
    %     'logMean', 'logCovariance'  the moments of the stocks' log returns
    %     'returns'         a table or matrix, with a row for each date, to estimate those from
    %     'returnsFile'     a CSV file to estimate them from
    %     'returnsKind', 'returnsUnit', 'returnsColumns', 'rowsPerPeriod'  what those data hold
    %
    %   Solver settings, such as 'accuracy' and 'method', may be given too. Names may also be
    %   spelt as in a model file: 'risk_aversion'.
    %
    %   Example:
    %     problem = splinefolio.transactionCosts('stocks', 2, 'cost', [0.01 0.02])
    %
    %   See also splinefolio.solve, splinefolio.model.
    result = splinefolio.internal.call('problem', {'builtIn', 'transaction-costs'}, varargin);
    problem = splinefolio.Problem(result, struct());
end
