classdef SymbolArray
    % SYMBOLARRAY  The shape and the indexing of a splinefolio.internal.Symbol.
    %   Its entries are complex, so that plain numbers can stand among the symbols. The imaginary
    %   part is a symbol's id in the recorder; where that is 0, the real part is the number.

    properties (Access = private)
        cells
        recorder
    end

    methods

        function s = SymbolArray(cells)
            s.cells = cells;
            s.recorder = splinefolio.internal.recorder();
        end

        function entries = entriesOf(s)
            entries = s.cells;
        end

        function s = pair(a, b, op)
            % RECORDED for two operands. Most are single numbers, and for those this is far quicker.
            plain = 0;
            if isobject(a)
                s = a;
                x = a.cells;
            else
                x = a;
                plain = a;
            end
            if isobject(b)
                s = b;
                y = b.cells;
            else
                y = b;
                plain = b;
            end
            id = NaN;
            if isscalar(x) && isscalar(y) && isreal(plain) && isa(plain, 'double')
                id = s.recorder.apply(op, [real(x), real(y), imag(x), imag(y)]);
                s.cells = 1i * id;
            end
            if isnan(id)
                s = splinefolio.internal.recorded(op, a, b);
            end
        end

        function varargout = size(s, varargin)
            [varargout{1:max(nargout, 1)}] = size(s.cells, varargin{:});
        end

        function count = numel(s, varargin)
            count = numel(s.cells);
        end

        function count = length(s)
            count = length(s.cells);
        end

        function answer = isempty(s)
            answer = isempty(s.cells);
        end

        function answer = isscalar(s)
            answer = isscalar(s.cells);
        end

        function answer = isvector(s)
            answer = isvector(s.cells);
        end

        function answer = isnumeric(~)
            answer = true;
        end

        function answer = isfloat(~)
            answer = true;
        end

        function answer = isreal(~)
            answer = true;
        end

        function answer = isnan(s)
            % An undefined number stays undefined in equations. If that matters, the check finds it.
            answer = isnan(real(s.cells));
        end

        function s = real(s)
        end

        function s = double(s)
        end

        function last = end(s, position, count)
            sizes = [size(s.cells), ones(1, count)];
            last = prod(sizes(position:max(position, numel(sizes) * (position == count))));
        end

        function s = transpose(s)
            s.cells = s.cells.';
        end

        function s = ctranspose(s)
            s.cells = s.cells.';
        end

        function s = reshape(s, varargin)
            s.cells = reshape(s.cells, varargin{:});
        end

        function s = repmat(s, varargin)
            s.cells = repmat(s.cells, varargin{:});
        end

        function s = cat(dimension, varargin)
            parts = cellfun(@splinefolio.internal.entries, varargin, 'UniformOutput', false);
            s = splinefolio.internal.Symbol(cat(dimension, parts{:}));
        end

        function s = horzcat(varargin)
            s = cat(2, varargin{:});
        end

        function s = vertcat(varargin)
            s = cat(1, varargin{:});
        end

        function range = colon(varargin)
            ends = plain('a range', varargin);
            range = colon(ends{:});
        end

        function position = subsindex(s)
            position = splinefolio.internal.askRecorder('number', s, 'an index') - 1;
        end

        function s = subsref(s, index)
            subscripts = subscriptsOf(index);
            varying = find(cellfun('isclass', subscripts, class(s)), 1);
            if isempty(varying)
                s.cells = s.cells(subscripts{:});
                if ~any(imag(s.cells(:)))
                    s = real(s.cells);
                end
                return
            end
            % Each candidate is an operand, so that the index stays a symbol.
            chosen = subscripts{varying};
            if isscalar(subscripts) && isscalar(chosen)
                s = splinefolio.internal.recorded('element', chosen - 1, {s, []});
                return
            end
            candidates = cell(1, feval('end', s, varying, numel(subscripts)));
            for k = 1:numel(candidates)
                index.subs{varying} = k;
                candidates{k} = subsref(s, index);
            end
            s = splinefolio.internal.recorded('element', chosen - 1, candidates{:});
        end

        function s = subsasgn(s, index, value)
            subscripts = plain('an index', subscriptsOf(index));
            entries = [];
            if isSymbol(s)
                entries = s.cells;
            end
            entries(subscripts{:}) = splinefolio.internal.entries(value);
            s = splinefolio.internal.Symbol(entries);
        end

    end
end

function subscripts = subscriptsOf(index)
    if ~isscalar(index) || ~strcmp(index.type, '()')
        error('splinefolio:tracing', 'A number has no fields or cells.');
    end
    subscripts = index.subs;
end

function answer = isSymbol(value)
    answer = isa(value, 'splinefolio.internal.Symbol');
end

function values = plain(user, values)
    for k = find(cellfun(@isSymbol, values))
        values{k} = splinefolio.internal.askRecorder('number', values{k}, user);
    end
end
