function tests = testStudy()
    tests = localfunctions;
end

function aPanelGivesTheLogOdds()
    panel = struct('x', [0; 1], 'buy', [0; 1], 'weight', [80; 20]);
    fit = splinefolio.estimate(logitModel(), 'panel', panel);
    assert(isequal(fit.table.parameter, {'a'}));
    near([fit.table.estimate, fit.table.se], [log(0.25), 0.25], 1e-3);
    near(fit.solution.parameters.a, fit.table.estimate, 0);
    assert(~isempty(strfind(fit.toLatex(), '50\% \& more & $-1.386$')));
    refused(@() fit.plotFit(), 'no moments');
end

function oneMomentNeedsNoCells()
    moments = struct('statistic', 'mean(buy)', 't', NaN, 'value', 0.2);
    fit = splinefolio.estimate(logitModel(), 'moments', moments, 'covariance', 0.04^2);
    near(fit.summary.covariance, 0.25^2, 1e-3);
end

function theChainAndTheDistributionAgree()
    s = splinefolio.solve(logitModel());
    chain = s.markov('x');
    near(chain.transition, [0.9 0.1; 0.3 0.7], 1e-15);
    near(chain.stationary, [0.75; 0.25], 1e-12);
    d = s.distribution();
    [share, numericalError] = d.stat('mean(x)');
    near([share, numericalError], [0.25, 0], 1e-12);
    near(d.stat('mean(buy)', 'by', 'x'), [0.5; 0.5], 1e-12);
    refused(@() d.stat('mean(y)'), 'unknown name y');
end
