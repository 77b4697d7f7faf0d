classdef Solution
    % SOLUTION  A solved model, from splinefolio.solve or splinefolio.load.
    %   Periods count from 0. In a matrix of states each row is a point, and the columns are those
    %   that the property "states" names. A struct of columns with those names will do too.
    %   Methods that compute also take 'threads' and 'progress'.
    %
    %   Properties:
    %     periods, states, choices  as in splinefolio.Problem
    %     parameters                the value of each, as found by [equilibrium] or estimate
    %     summary                   the text that is displayed
    %     warnings                  the reasons to doubt the solution, in a cell array
    %
    %   Methods:
    %     value, gradient, policy   the optimum at given states
    %     simulate                  means, spreads and quantiles by period
    %     panel                     every simulated path
    %     distribution              the population, without random draws
    %     markov                    a Markov state's values, matrix and stationary probabilities
    %     compare, compareNewborn   what another policy or regime costs
    %     toLatex                   a struct of columns as a table for a paper
    %     report                    write an HTML file of plots
    %     errors, diagnostics       how accurate the solution is, and how the solver fared
    %     noTradeRegion, bounds     for the transaction-costs model
    %     gridPoints                where the value function was solved
    %     save                      write a file that every language opens
    %     plotValue, plotPolicy, plotGrid, plotNoTradeRegion, plotSimulation, plotErrors
    %
    %   Example:
    %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
    %     s.states
    %
    %   See also splinefolio.solve, splinefolio.load.

    properties (SetAccess = private)
        periods
        states
        choices
        parameters
        summary = 'An empty splinefolio.Solution'
        warnings = {}
    end

    properties (SetAccess = private, Hidden)
        core
        problem
    end

    methods (Hidden)

        function s = Solution(result, problem)
            s.problem = splinefolio.Problem();
            if nargin > 0
                s.periods = result.periods;
                s.states = result.states.';
                s.choices = result.choices.';
                s.parameters = result.findings.parameters;
                s.summary = result.summary;
                s.warnings = result.solveWarnings;
                s.core = result.solution;
                s.problem = problem;
            end
        end

        function disp(s)
            splinefolio.internal.show(s, @(one) one.summary);
        end

        function byPeriod = ages(s)
            result = ask(s, 'ages', {}, {});
            byPeriod = result.ages;
        end

        function shown = labels(s, names)
            result = ask(s, 'label', {'names', names}, {});
            shown = result.labels.';
        end

        function saved = saveobj(s)
            saved.bytes = splinefolio.internal.toBytes(s.core);
            saved.problem = saveobj(s.problem);
        end

    end

    methods

        function values = value(s, t, states, varargin)
            % VALUE  The value function in period T, as a column with an entry for each state.
            %   S.value(T, STATES) optimises at each state.
            %   S.value(T, STATES, 'interpolated', true) reads the stored interpolant instead.
            %   S.value([], STATES) takes each row's period from the column t of a struct or table.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     s.value(0, [0; 0.5; 1])
            splinefolio.internal.requireInputs(nargin, 3, 's.value(t, states)');
            result = ask(s, 'value', {'t', t, 'states', states}, varargin);
            values = result.value;
        end

        function slopes = gradient(s, t, states, varargin)
            % GRADIENT  The value's slopes in period T, with a column for each continuous state.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     s.gradient(0, [0; 0.5; 1])
            splinefolio.internal.requireInputs(nargin, 3, 's.gradient(t, states)');
            result = ask(s, 'gradient', {'t', t, 'states', states}, varargin);
            slopes = result.gradient;
        end

        function columns = policy(s, t, states, varargin)
            % POLICY  The optimum in period T, as a struct of columns with a row for each state.
            %   Its fields are the states, value, the choices and the model's outputs; STRUCT2TABLE
            %   makes a table of it. It takes 'interpolated', and [] for T, as VALUE does.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     p = s.policy(0, [0; 0.5; 1]);
            %     [p.consumption, p.holding1]
            splinefolio.internal.requireInputs(nargin, 3, 's.policy(t, states)');
            result = ask(s, 'policy', {'t', t, 'states', states}, varargin);
            columns = result.table;
        end

        function columns = simulate(s, varargin)
            % SIMULATE  Statistics of simulated lives, as a struct of columns with a row a period.
            %   Each variable's mean has its own name, with NAME_sd and NAME_p05 to NAME_p95 beside
            %   it. S.simulate(NAME, VALUE, ...) has these options:
            %
            %     'paths'  how many lives
            %     'seed'   the same seed gives the same draws
            %     'start'  the first state, or a struct or table of people, perhaps with "weight"
            %     'from'   the first period
            %     'by'     a Markov state, a discrete choice or a further column, to group by
            %     'panel'  a CSV file to which every path is written
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     lives = s.simulate('paths', 1000, 'seed', 1);
            %     [lives.t, lives.wealth]
            options = splinefolio.internal.withPath(varargin, 'panel');
            result = ask(s, 'simulate', {}, splinefolio.internal.withStart(options));
            columns = result.table;
        end

        function columns = panel(s, varargin)
            % PANEL  A struct of columns, with a row for each simulated path in each period.
            %   It has the options of SIMULATE.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     lives = s.panel('start', struct('x1', [0; 0.5]));
            %     [lives.path, lives.t, lives.x1]
            result = ask(s, 'panel', {}, splinefolio.internal.withStart(varargin));
            columns = result.table;
        end

        function columns = compare(s, other, t, states, varargin)
            % COMPARE  Both values, and what OTHER's policy costs.
            %   S.compare(OTHER, T, STATES) has the fields value, other_value, loss (a share of
            %   lifetime consumption and bequests) and consumption_loss (of consumption alone).
            %   Additive preferences have difference in place of both losses. By default T is 0,
            %   and STATES the model's start.
            %
            %   Example:
            %     problem = splinefolio.transactionCosts('stocks', 1, 'horizon', 2);
            %     s = splinefolio.solve(problem);
            %     s.compare(splinefolio.solve(problem, 'rule', struct('holding', 0.6)))
            splinefolio.internal.requireInputs(nargin, 2, 's.compare(other)');
            if nargin < 3
                t = 0;
            end
            inputs = {'t', t};
            if nargin > 3
                inputs = [inputs, {'states', states}];
            end
            columns = against(s, other, 'compare', inputs, varargin);
        end

        function columns = compareNewborn(s, other, varargin)
            % COMPARENEWBORN  The same in one row, for a newborn yet to draw her Markov state.
            %   As in COMPARE, the two may differ in parameters that leave the preferences as they
            %   are. A negative loss is a gain.
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     s = splinefolio.solve(file, 'periods', 4);
            %     s.compareNewborn(splinefolio.solve(file, 'periods', 4, 'progressivity', 0.2))
            splinefolio.internal.requireInputs(nargin, 2, 's.compareNewborn(other)');
            columns = against(s, other, 'compareNewborn', {}, varargin);
        end

        function d = distribution(s, varargin)
            % DISTRIBUTION  Where people are, by age or in the long run. Nothing is drawn at random.
            %   They begin at the model's start, or as in the option 'starts': a struct or table
            %   with a column for each state, and perhaps "weight". See splinefolio.Distribution.
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     s = splinefolio.solve(file, 'periods', 4);
            %     d = s.distribution();
            %     d.stat('gini(assets)')
            d = splinefolio.Distribution(ask(s, 'distribution', {}, varargin), s);
        end

        function chain = markov(s, name, t)
            % MARKOV  A Markov state's values, transition matrix and stationary probabilities.
            %   S.markov(NAME, T) has the matrix that leads on from period T, by default 0.
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     s = splinefolio.solve(file, 'periods', 4);
            %     s.markov('z')
            splinefolio.internal.requireInputs(nargin, 2, 's.markov(name)');
            if nargin < 3
                t = 0;
            end
            result = ask(s, 'markov', {'name', name, 't', t}, {});
            chain = rmfield(result.markov, 'warnings');
        end

        function latex = toLatex(s, columns)
            % TOLATEX  A struct of columns as a LaTeX tabular, with the model's [labels].
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     s = splinefolio.solve(file, 'periods', 4);
            %     disp(s.toLatex(s.policy(0, [0 0; 1 0])));
            splinefolio.internal.requireInputs(nargin, 2, 's.toLatex(columns)');
            result = ask(s, 'latex', {'table', columns}, {});
            latex = result.latex;
        end

        function report(s, file, varargin)
            % REPORT  Draw the solution, its errors and a simulation in one HTML file.
            %   It has the options of SIMULATE, and 't': the period to draw.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     file = [tempname '.html'];
            %     s.report(file, 'paths', 200);
            %     delete(file);
            splinefolio.internal.requireInputs(nargin, 2, 's.report(file)');
            ask(s, 'report', {'path', splinefolio.internal.absolutePath(file, 'The file')}, ...
                splinefolio.internal.withStart(varargin));
        end

        function measures = errors(s, varargin)
            % ERRORS  Bellman and Euler errors, measured at states off the grid.
            %   The field "periods" is a struct array; a measure that does not apply is NaN.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     e = s.errors();
            %     [e.periods.bellman_max]
            result = ask(s, 'errors', {}, varargin);
            measures = result.errors;
        end

        function limits = bounds(s, varargin)
            % BOUNDS  Bounds on the true value at the start, in the transaction-costs model.
            %   They are "lower" and "upper", with standard errors "lower_se" and "upper_se".
            %   The options are 'paths' and 'seed'.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     b = s.bounds('paths', 20);
            %     [b.lower, b.upper]
            result = ask(s, 'bounds', {}, varargin);
            limits = result.bounds;
        end

        function facts = diagnostics(s)
            % DIAGNOSTICS  What the solver recorded, its warnings included, as a struct.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     facts = s.diagnostics();
            %     fieldnames(facts)
            result = ask(s, 'diagnostics', {}, {});
            facts = result.diagnostics;
        end

        function region = noTradeRegion(s, t, varargin)
            % NOTRADEREGION  The portfolios from which the investor does not trade in period T.
            %   The struct holds its corners, the Merton point, the frictionless optimum, and the
            %   outline for two stocks: the first two, or those of the option 'pair', such as [1 3].
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     region = s.noTradeRegion(0);
            %     region.corners
            splinefolio.internal.requireInputs(nargin, 2, 's.noTradeRegion(t)');
            result = ask(s, 'noTradeRegion', {'t', t}, varargin);
            region = result.region;
        end

        function points = gridPoints(s, t)
            % GRIDPOINTS  The states at which period T was solved, one to a row.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     size(s.gridPoints(0))
            splinefolio.internal.requireInputs(nargin, 2, 's.gridPoints(t)');
            result = ask(s, 'gridPoints', {'t', t}, {});
            points = result.points;
        end

        function save(s, file)
            % SAVE  Write a solution file, which opens in MATLAB, Python, Java and the shell.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     file = [tempname '.sfs'];
            %     s.save(file);
            %     delete(file);
            splinefolio.internal.requireInputs(nargin, 2, 's.save(file)');
            if ~isa(s, 'splinefolio.Solution')
                splinefolio.internal.refuse(['For a solution file, call s.save(file). For a ' ...
                                             'MAT-file, quote the variable: save(file, ''s'').']);
            end
            ask(s, 'save', {'path', splinefolio.internal.absolutePath(file, 'The file')}, {});
        end

        function varargout = plotValue(s, t, varargin)
            % PLOTVALUE  Draw the value in period T, as a curve or a surface.
            %   Several periods, such as [0 10 20], give a curve each, with a legend.
            %   S.plotValue(T, NAME, VALUE, ...) has these options:
            %
            %     'along'   the one or two states that vary
            %     'at'      a state at which the others stay
            %     'points'  how many points along each axis
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     s.plotValue(0);
            splinefolio.internal.requireInputs(nargin, 2, 's.plotValue(t)');
            [varargout{1:nargout}] = plotPolicy(s, t, varargin{:}, 'variables', 'value');
        end

        function varargout = plotPolicy(s, t, varargin)
            % PLOTPOLICY  Draw the choices in period T, as curves or as a surface each.
            %   It has the options of plotValue, and 'variables': the columns of POLICY to draw.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     s.plotPolicy(0, 'variables', {'holding1', 'bond'});
            splinefolio.internal.requireInputs(nargin, 2, 's.plotPolicy(t)');
            [names, options] = splinefolio.internal.takeOption(varargin, 'variables', s.choices);
            if numel(t) > 1
                options = [{'along', s.states{1}}, options];
            end
            slices = cell(1, numel(t));
            for k = 1:numel(t)
                slices{k} = ask(s, 'slice', {'t', t(k)}, options);
            end
            [varargout{1:nargout}] = splinefolio.internal.plotSlice(slices, names, t, ages(s), ...
                                                                    @(some) labels(s, some));
        end

        function varargout = plotGrid(s, t)
            % PLOTGRID  Draw the grid points of period T, in their first three dimensions at most.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     s.plotGrid(0);
            splinefolio.internal.requireInputs(nargin, 2, 's.plotGrid(t)');
            [varargout{1:nargout}] = splinefolio.internal.plotPoints(gridPoints(s, t), s.states);
        end

        function varargout = plotNoTradeRegion(s, t, varargin)
            % PLOTNOTRADEREGION  Draw the no-trade region of period T, for a 'pair' of stocks.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 2, 'horizon', 2));
            %     s.plotNoTradeRegion(0);
            splinefolio.internal.requireInputs(nargin, 2, 's.plotNoTradeRegion(t)');
            region = noTradeRegion(s, t, varargin{:});
            [varargout{1:nargout}] = splinefolio.internal.plotRegion(region, t);
        end

        function varargout = plotSimulation(s, varargin)
            % PLOTSIMULATION  Draw simulated means, in bands from the 5th to the 95th percentile.
            %   It has the options of SIMULATE, and 'variables': the names to draw.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     s.plotSimulation('variables', 'wealth', 'paths', 1000);
            [names, options] = splinefolio.internal.takeOption(varargin, 'variables', s.states);
            lives = simulate(s, options{:});
            [varargout{1:nargout}] = splinefolio.internal.plotBands(lives, names, ages(s), ...
                                                                    @(some) labels(s, some));
        end

        function varargout = plotErrors(s, varargin)
            % PLOTERRORS  Draw the error measures by period.
            %
            %   Example:
            %     s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
            %     s.plotErrors();
            measures = errors(s, varargin{:});
            [varargout{1:nargout}] = splinefolio.internal.plotErrors(measures, ages(s));
        end

    end

    methods (Static, Hidden)

        function s = loadobj(saved)
            s = splinefolio.Solution();
            if ~isempty(saved.bytes)
                original = splinefolio.Problem.loadobj(saved.problem);
                inputs = {'bytes', saved.bytes};
                if isjava(original.core)
                    inputs = [inputs, {'problem', original.core}];
                end
                result = splinefolio.internal.call('fromBytes', inputs, {}, original.functions);
                s = splinefolio.Solution(result, original);
            end
        end

    end

    methods (Access = private)

        function columns = against(s, other, operation, inputs, options)
            if ~isa(other, 'splinefolio.Solution')
                splinefolio.internal.refuse('other must be a Solution, not a %s.', class(other));
            end
            inputs = [{'other', other.core}, inputs];
            theirs = splinefolio.internal.call(operation, [{'solution', s.core}, inputs], ...
                                               options, other.problem.functions);
            result = ask(s, operation, [inputs, {'otherValue', theirs.otherValue}], options);
            columns = result.table;
        end

        function result = ask(s, operation, inputs, options)
            result = splinefolio.internal.call(operation, [{'solution', s.core}, inputs], ...
                                               options, s.problem.functions);
        end

    end
end
