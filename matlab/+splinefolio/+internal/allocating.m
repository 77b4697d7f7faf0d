function result = allocating(action, name, inputs)
    % ALLOCATING  Lets ZEROS and its kin make arrays that can hold symbols, as in u(c > 0) = log(c).
    %   A plain array refuses an object. So once a function has failed on symbols, files of those
    %   names stand on the path until the call to the core ends. Only a trace notices them.
    %
    %   ALLOCATING('start') returns what takes them away again, and 'make' is what they call.
    if strcmp(action, 'start')
        result = shadow({'zeros', 'ones', 'nan', 'NaN', 'inf', 'Inf'});
        return
    end
    result = builtin(name, inputs{:});
    if isa(result, 'double') && ~isempty(splinefolio.internal.recorder())
        stack = dbstack('-completenames');
        if numel(stack) > 2 && splinefolio.internal.isUsersFile(stack(3).file)
            result = splinefolio.internal.Symbol(result);
        end
    end
end

function remover = shadow(names)
    root = tempname;
    % Some file systems take nan.m and NaN.m for one file.
    folders = {fullfile(root, 'small'), fullfile(root, 'capital')};
    cellfun(@mkdir, folders);
    for name = names
        file = fopen(fullfile(folders{1 + isstrprop(name{1}(1), 'upper')}, [name{1} '.m']), 'w');
        fprintf(file, ['function x = %s(varargin)\n' ...
                       'x = splinefolio.internal.allocating(''make'', ''%s'', varargin);\n' ...
                       'end\n'], name{1}, name{1});
        fclose(file);
    end
    remover = onCleanup(@() remove(root, folders));
    before = warning('off', 'all');
    addpath(folders{:});
    warning(before);
end

function remove(root, folders)
    rmpath(folders{:});
    for folder = folders
        delete(fullfile(folder{1}, '*.m'));
        rmdir(folder{1});
    end
    rmdir(root);
end
