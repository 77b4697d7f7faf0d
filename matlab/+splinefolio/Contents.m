% Splinefolio: dynamic portfolio choice and life-cycle models on sparse B-spline grids.
% Rows are points, and periods count from 0.
%
% Models
%   transactionCosts - The built-in portfolio problem with transaction costs.
%   model            - A model from a file, or from a struct of equations or functions.
%   check            - Validate a model, and estimate its time and memory.
%   solve            - Solve a model.
%   estimate         - Fit parameters to moments, or to a panel of discrete choices.
%   load             - Open a solution file.
%   Problem          - A model with its solver settings.
%   Solution         - Values, policies, simulations, errors and plots.
%   Distribution     - Statistics of the population, with their errors.
%   Fit              - Estimates, standard errors, and the fit to the data.
%
% The toolbox, for a Bellman loop of your own
%   interpolate      - Interpolate a vectorised function.
%   grid             - A sparse grid on a box.
%   quadrature       - Nodes and weights for normal and lognormal shocks.
%   SparseGrid       - Points, refinement, and fitting to values.
%   Interpolant      - Values, gradients and Hessians.
%
% The installation
%   about            - The versions of Splinefolio and Java.
%   examples         - The folder of examples.
%   selfTest         - Check that everything works here.
