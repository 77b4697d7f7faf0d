classdef Symbol < splinefolio.internal.SymbolArray
    % SYMBOL  Stands in for numbers while a function is traced, and records what is done with it.
    %   A comparison takes a branch at once, and gives a plain logical: Octave takes any object in
    %   an IF for false, without asking it. What is not here makes the function fail on symbols.

    methods

        function s = Symbol(cells)
            s@splinefolio.internal.SymbolArray(cells);
        end

        function s = plus(a, b)
            s = pair(a, b, '+');
        end

        function s = minus(a, b)
            s = pair(a, b, '-');
        end

        function s = times(a, b)
            s = pair(a, b, '*');
        end

        function s = rdivide(a, b)
            s = pair(a, b, '/');
        end

        function s = power(a, b)
            s = pair(a, b, '^');
        end

        function s = mod(a, b)
            s = pair(a, b, 'mod');
        end

        function s = rem(a, b)
            s = pair(a, b, 'rem');
        end

        function s = hypot(a, b)
            s = pair(a, b, 'hypot');
        end

        function answer = lt(a, b)
            answer = decide(pair(a, b, '<'));
        end

        function answer = le(a, b)
            answer = decide(pair(a, b, '<='));
        end

        function answer = gt(a, b)
            answer = decide(pair(a, b, '>'));
        end

        function answer = ge(a, b)
            answer = decide(pair(a, b, '>='));
        end

        function answer = eq(a, b)
            answer = decide(pair(a, b, '=='));
        end

        function answer = ne(a, b)
            answer = decide(pair(a, b, '!='));
        end

        function answer = xor(a, b)
            answer = decide(pair(a, b, 'xor'));
        end

        function answer = and(a, b)
            answer = decide(pair(a, b, 'and'));
        end

        function answer = or(a, b)
            answer = decide(pair(a, b, 'or'));
        end

        function answer = isinf(a)
            answer = decide(recorded('isinf', a));
        end

        function answer = isfinite(a)
            answer = decide(recorded('isfinite', a));
        end

        function answer = not(a)
            answer = decide(recorded('not', a));
        end

        function s = uminus(a)
            s = recorded('neg', a);
        end

        function s = uplus(a)
            s = recorded('same', a);
        end

        function s = fix(a)
            s = recorded('trunc', a);
        end

        function s = abs(a)
            s = recorded('abs', a);
        end

        function s = sign(a)
            s = recorded('sign', a);
        end

        function s = floor(a)
            s = recorded('floor', a);
        end

        function s = ceil(a)
            s = recorded('ceil', a);
        end

        function s = round(a)
            s = recorded('round', a);
        end

        function s = exp(a)
            s = recorded('exp', a);
        end

        function s = expm1(a)
            s = recorded('expm1', a);
        end

        function s = log(a)
            s = recorded('log', a);
        end

        function s = log2(a)
            s = recorded('log2', a);
        end

        function s = log10(a)
            s = recorded('log10', a);
        end

        function s = log1p(a)
            s = recorded('log1p', a);
        end

        function s = sqrt(a)
            s = recorded('sqrt', a);
        end

        function s = sin(a)
            s = recorded('sin', a);
        end

        function s = cos(a)
            s = recorded('cos', a);
        end

        function s = tan(a)
            s = recorded('tan', a);
        end

        function s = sinh(a)
            s = recorded('sinh', a);
        end

        function s = cosh(a)
            s = recorded('cosh', a);
        end

        function s = tanh(a)
            s = recorded('tanh', a);
        end

        function s = erf(a)
            s = recorded('erf', a);
        end

        function s = erfc(a)
            s = recorded('erfc', a);
        end

        function s = mtimes(a, b)
            if isscalar(a) || isscalar(b)
                s = pair(a, b, '*');
                return
            end
            assert(size(a, 2) == size(b, 1), 'The sizes of a matrix product do not agree.');
            s = part(a, ':', 1) .* part(b, 1, ':');
            for k = 2:size(a, 2)
                s = s + part(a, ':', k) .* part(b, k, ':');
            end
        end

        function s = mrdivide(a, b)
            require(isscalar(b), 'Division by a matrix');
            s = pair(a, b, '/');
        end

        function s = mpower(a, b)
            require(isscalar(a) && isscalar(b), 'The power of a matrix');
            s = pair(a, b, '^');
        end

        function s = min(varargin)
            s = extreme('min', varargin{:});
        end

        function s = max(varargin)
            s = extreme('max', varargin{:});
        end

        function s = sum(a, varargin)
            s = fold(@plus, 0, a, varargin{:});
        end

        function s = prod(a, varargin)
            s = fold(@times, 1, a, varargin{:});
        end

        function s = cumsum(a, varargin)
            [~, s] = fold(@plus, 0, a, varargin{:});
        end

        function s = cumprod(a, varargin)
            [~, s] = fold(@times, 1, a, varargin{:});
        end

        function s = mean(a, varargin)
            s = sum(a, varargin{:});
            s = s / (numel(a) / numel(s));
        end

        function s = dot(a, b)
            s = sum(part(a, ':') .* part(b, ':'));
        end

        function s = diff(a)
            require(isvector(a), 'DIFF of a matrix');
            s = part(a, 2:numel(a)) - part(a, 1:numel(a) - 1);
        end

        function s = polyval(coefficients, x)
            s = part(coefficients, 1) + 0 * x;
            for k = 2:numel(coefficients)
                s = s .* x + part(coefficients, k);
            end
        end

        function s = normcdf(varargin)
            s = recorded('normcdf', standardised(varargin{:}));
        end

        function s = normpdf(varargin)
            [z, sd] = standardised(varargin{:});
            s = recorded('normpdf', z) ./ sd;
        end

        function s = interp1(xs, ys, x, varargin)
            % Beyond the table it is NaN, unless 'extrap' or a number is given.
            words = varargin(cellfun(@ischar, varargin));
            known = all(ismember(words, {'linear', 'extrap'}));
            require(known && isvector(ys) && numel(xs) == numel(ys), 'INTERP1, unless linear,');
            if any(strcmp(words, 'extrap'))
                s = recorded('extrap', x, {xs, ys});
                return
            end
            beyond = [{NaN}, varargin(~cellfun(@ischar, varargin))];
            inside = recorded('and', recorded('>=', x, part(xs, 1)), ...
                              recorded('<=', x, part(xs, numel(xs))));
            s = recorded('if', inside, recorded('interp', x, {xs, ys}), beyond{end});
        end

        function answer = logical(a)
            answer = decide(a);
        end

        function answer = any(a, varargin)
            answer = any(decide(a), varargin{:});
        end

        function answer = all(a, varargin)
            answer = all(decide(a), varargin{:});
        end

        function answer = isequal(a, b)
            answer = isequal(size(a), size(b)) && ~ischar(a) && ~ischar(b) && ...
                     all(part(a == b, ':'));
        end

    end
end

function require(condition, feature)
    if ~condition
        error('splinefolio:tracing', '%s is not traced.', feature);
    end
end

function s = recorded(varargin)
    s = splinefolio.internal.recorded(varargin{:});
end

function answer = decide(s)
    answer = splinefolio.internal.askRecorder('decide', s) ~= 0;
end

function entries = part(array, varargin)
    % Within a method, brackets would index the object and not its entries.
    entries = subsref(array, struct('type', '()', 'subs', {varargin}));
end

function s = extreme(op, a, b, varargin)
    if nargin == 3
        s = recorded(op, a, b);
    else
        s = fold(@(x, y) recorded(op, x, y), [], a, varargin{:});
    end
end

function [s, running] = fold(operation, none, a, dimension)
    % Along a dimension of a matrix: by default the first that is longer than one.
    if nargin < 4
        dimension = 1 + (size(a, 1) == 1);
    end
    require(numel(size(a)) == 2 && any(dimension == [1 2]), 'A third dimension');
    s = none;
    steps = cell(1, size(a, dimension));
    for k = 1:numel(steps)
        subscripts = {':', ':'};
        subscripts{dimension} = k;
        if k == 1
            s = part(a, subscripts{:});
        else
            s = operation(s, part(a, subscripts{:}));
        end
        steps{k} = s;
    end
    running = cat(dimension, steps{:});
end

function [z, sd] = standardised(x, mu, sd)
    if nargin == 1
        [z, sd] = deal(x, 1);
    else
        z = (x - mu) ./ sd;
    end
end
