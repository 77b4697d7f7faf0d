classdef Fit
    % FIT  What splinefolio.estimate has found.
    %
    %   Properties:
    %     table     the columns parameter, estimate and se
    %     moments   each moment's fit; empty for a panel
    %     summary   the covariance; and the j_test and sensitivity, or a panel's log_likelihood
    %     solution  the model, solved at the estimates
    %     warnings  the reasons to doubt it, in a cell array
    %
    %   Methods:
    %     toLatex   the table, for a paper
    %     plotFit   the fitted moments against the data
    %
    %   Example:
    %     file = fullfile(splinefolio.examples(), 'reform.toml');
    %     data = struct('statistic', {{'mean(assets)'; 'sd(assets)'}}, ...
    %                   'value', [0.02; 0.04], 'se', [0.01; 0.01]);
    %     fit = splinefolio.estimate(file, 'moments', data, 'periods', 3);
    %
    %   See also splinefolio.estimate.

    properties (SetAccess = private)
        table
        moments
        summary
        solution
        warnings = {}
    end

    properties (SetAccess = private, Hidden)
        report = 'An empty splinefolio.Fit'
    end

    methods (Hidden)

        function fit = Fit(result, solution)
            if nargin > 0
                fit.table = result.table;
                fit.summary = result.findings;
                fit.warnings = result.findings.warnings;
                fit.report = result.report;
                fit.solution = solution;
                if isfield(result, 'moments')
                    fit.moments = result.moments;
                end
            end
        end

        function disp(fit)
            splinefolio.internal.show(fit, @(one) one.report);
        end

    end

    methods

        function latex = toLatex(fit)
            % TOLATEX  The table as a LaTeX tabular, with the model's [labels].
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     data = struct('statistic', {{'mean(assets)'; 'sd(assets)'}}, ...
            %                   'value', [0.02; 0.04], 'se', [0.01; 0.01]);
            %     fit = splinefolio.estimate(file, 'moments', data, 'periods', 3);
            %     disp(fit.toLatex());
            latex = toLatex(fit.solution, fit.table);
        end

        function varargout = plotFit(fit)
            % PLOTFIT  Draw each statistic by age against the data, and the gaps of the others.
            %
            %   Example:
            %     file = fullfile(splinefolio.examples(), 'reform.toml');
            %     data = struct('statistic', {{'mean(assets)'; 'sd(assets)'}}, ...
            %                   'value', [0.02; 0.04], 'se', [0.01; 0.01]);
            %     fit = splinefolio.estimate(file, 'moments', data, 'periods', 3);
            %     fit.plotFit();
            if isempty(fit.moments)
                splinefolio.internal.refuse('This fit is to a panel, so it has no moments.');
            end
            names = labels(fit.solution, fit.moments.statistic);
            drawn = splinefolio.internal.plotFit(fit.moments, names, ages(fit.solution));
            varargout = repmat({drawn}, 1, nargout);
        end

    end
end
