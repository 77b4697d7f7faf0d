classdef Distribution
    % DISTRIBUTION  How people are spread over the states, from s.distribution().
    %   A statistic is text such as 'gini(assets)' or 'mean(assets <= 0)'. It is taken among the
    %   living of all ages. The option 't' chooses one period, and 'by' names a Markov state or a
    %   discrete choice to group by.
    %
    %   Properties:
    %     warnings                  the reasons to doubt it, in a cell array
    %
    %   Methods:
    %     stat, stats               statistics, with their numerical errors
    %     table                     means, spreads and quantiles by period
    %     mass                      the weight of every state
    %     lorenz, plotLorenz        the share that the lowest hold
    %     plotProfile               a variable's mean by age
    %
    %   Example:
    %     s = splinefolio.solve(fullfile(splinefolio.examples(), 'reform.toml'), 'periods', 4);
    %     d = s.distribution()
    %
    %   See also splinefolio.Solution, splinefolio.estimate.

    properties (SetAccess = private)
        warnings = {}
    end

    properties (SetAccess = private, Hidden)
        core
        solution
        description = 'An empty splinefolio.Distribution'
    end

    methods (Hidden)

        function d = Distribution(result, solution)
            if nargin > 0
                d.core = result.distribution;
                d.description = result.description;
                d.warnings = result.warnings;
                d.solution = solution;
            end
        end

        function disp(d)
            splinefolio.internal.show(d, @(one) one.description);
        end

    end

    methods

        function [value, numericalError] = stat(d, statistic, varargin)
            % STAT  The value of a statistic, and an estimate of its numerical error.
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     d = distribution(splinefolio.solve(file, 'periods', 4));
            %     [gini, numericalError] = d.stat('gini(assets)', 't', 2)
            splinefolio.internal.requireInputs(nargin, 2, 'd.stat(statistic)');
            columns = stats(d, statistic, varargin{:});
            value = columns.value;
            numericalError = columns.error;
        end

        function columns = stats(d, statistics, varargin)
            % STATS  A struct of columns, with a row for each statistic and group.
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     d = distribution(splinefolio.solve(file, 'periods', 4));
            %     d.stats({'mean(assets)', 'mean(consumption)'}, 'by', 'z')
            splinefolio.internal.requireInputs(nargin, 2, 'd.stats(statistics)');
            columns = ask(d, 'stats', {'statistics', statistics}, varargin);
        end

        function columns = table(d, varargin)
            % TABLE  The columns of a simulation, with a row for each period and group.
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     d = distribution(splinefolio.solve(file, 'periods', 4));
            %     byAge = d.table();
            %     [byAge.t, byAge.assets_p50]
            columns = ask(d, 'profiles', {}, varargin);
        end

        function columns = mass(d, varargin)
            % MASS  A struct of columns, with a row and a weight for each state that has people.
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     d = distribution(splinefolio.solve(file, 'periods', 4));
            %     people = d.mass('t', 1);
            %     [people.assets, people.weight]
            columns = ask(d, 'mass', {}, varargin);
        end

        function columns = lorenz(d, expression, varargin)
            % LORENZ  The "share" of an expression's sum that the lowest "people" hold.
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     d = distribution(splinefolio.solve(file, 'periods', 4));
            %     curve = d.lorenz('consumption');
            splinefolio.internal.requireInputs(nargin, 2, 'd.lorenz(expression)');
            columns = ask(d, 'lorenz', {'expression', expression}, varargin);
        end

        function varargout = plotLorenz(d, expression, varargin)
            % PLOTLORENZ  Draw that curve. For one regime over another, use HOLD ON and a 'label'.
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     d = distribution(splinefolio.solve(file, 'periods', 4));
            %     d.plotLorenz('consumption', 'label', 'before');
            splinefolio.internal.requireInputs(nargin, 2, 'd.plotLorenz(expression)');
            [name, options] = splinefolio.internal.takeOption(varargin, 'label', '');
            curve = lorenz(d, expression, options{:});
            shown = labels(d.solution, {char(expression)});
            axisNames = {'share of people, lowest first', [shown{1} ': share held']};
            drawn = splinefolio.internal.plotRegime(curve.people, curve.share, axisNames, name);
            line([0 1], [0 1], 'Color', [0.6 0.6 0.6], 'LineStyle', ':');
            varargout = repmat({drawn}, 1, nargout);
        end

        function varargout = plotProfile(d, variable, varargin)
            % PLOTPROFILE  Draw a variable's mean by age. It takes a 'label', as plotLorenz does.
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     d = distribution(splinefolio.solve(file, 'periods', 4));
            %     d.plotProfile('assets');
            splinefolio.internal.requireInputs(nargin, 2, 'd.plotProfile(variable)');
            [name, options] = splinefolio.internal.takeOption(varargin, 'label', '');
            byAge = ask(d, 'profiles', {}, options);
            column = splinefolio.internal.chooseColumns(variable, fieldnames(byAge));
            [times, axisName] = splinefolio.internal.plotTimes(byAge.t, ages(d.solution));
            axisNames = [{axisName}, labels(d.solution, column(1))];
            drawn = splinefolio.internal.plotRegime(times, byAge.(column{1}), axisNames, name);
            varargout = repmat({drawn}, 1, nargout);
        end

    end

    methods (Access = private)

        function columns = ask(d, operation, inputs, options)
            result = splinefolio.internal.call(operation, [{'distribution', d.core}, inputs], ...
                                               options, d.solution.problem.functions);
            columns = result.table;
        end

    end
end
