classdef table
    % TABLE  As much of MATLAB's table as the package uses, for Octave, which has none.

    properties
        Properties
        columns
    end

    methods

        function t = table(varargin)
            t.Properties = struct('RowNames', {{}}, 'DimensionNames', {{'Row', 'Variables'}});
            first = find(strcmp(varargin, 'VariableNames'), 1);
            t.columns = varargin(1:first - 1);
            for k = first:2:nargin
                t.Properties.(varargin{k}) = varargin{k + 1};
            end
        end

        function value = subsref(t, index)
            if strcmp(index(1).subs, 'Properties')
                value = t.Properties;
            else
                value = t.columns{strcmp(t.Properties.VariableNames, index(1).subs)};
            end
            if numel(index) > 1
                value = subsref(value, index(2:end));
            end
        end

    end
end
