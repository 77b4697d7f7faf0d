classdef Problem
    % PROBLEM  A model with its solver settings, from splinefolio.model or transactionCosts.
    %
    %   Properties:
    %     periods  decisions are made at t = 0, ..., periods - 1
    %     states   the names of the states: the continuous ones, then the Markov variables
    %     choices  the names of the choices
    %
    %   Methods:
    %     with     a copy with other parameters or settings
    %     toToml   the text of its model file
    %
    %   Example:
    %     problem = splinefolio.transactionCosts('stocks', 2);
    %     problem.choices
    %
    %   See also splinefolio.solve, splinefolio.check.

    properties (SetAccess = private)
        periods
        states
        choices
    end

    properties (SetAccess = private, Hidden)
        core
        functions = struct()
        description = 'An empty splinefolio.Problem'
    end

    methods (Hidden)

        function problem = Problem(result, functions)
            if nargin > 0
                problem.periods = result.periods;
                problem.states = result.states.';
                problem.choices = result.choices.';
                problem.core = result.problem;
                problem.functions = functions;
                problem.description = result.description;
            end
        end

        function disp(problem)
            splinefolio.internal.show(problem, @(one) one.description);
        end

        function saved = saveobj(problem)
            saved.bytes = splinefolio.internal.toBytes(problem.core);
            saved.functions = problem.functions;
        end

    end

    methods

        function changed = with(problem, varargin)
            % WITH  A copy of the problem with other parameters or settings.
            %   A name may be a dotted key of the model file, such as 'states.cash.max'.
            %
            %   Example:
            %     problem = splinefolio.transactionCosts('stocks', 2);
            %     cheaper = problem.with('cost', 0.001, 'solver.accuracy', 'high')
            [options, handles] = splinefolio.internal.withFunctions(varargin, problem.functions);
            result = splinefolio.internal.call('with', {'problem', problem.core}, options, handles);
            changed = splinefolio.Problem(result, handles);
        end

        function text = toToml(problem)
            % TOTOML  The text of a model file for the problem, with equations for its functions.
            %
            %   Example:
            %     problem = splinefolio.model(fullfile(splinefolio.examples(), 'growth.toml'));
            %     disp(problem.toToml())
            result = splinefolio.internal.call('toToml', {'problem', problem.core}, {}, ...
                                               problem.functions);
            text = result.text;
        end

    end

    methods (Static, Hidden)

        function problem = loadobj(saved)
            problem = splinefolio.Problem();
            if ~isempty(saved.bytes)
                result = splinefolio.internal.call('fromBytes', {'bytes', saved.bytes}, {}, ...
                                                   saved.functions);
                problem = splinefolio.Problem(result, saved.functions);
            end
        end

    end
end
