function [names, line] = signature(handle)
    % SIGNATURE  The names of a function's inputs, or [] if they cannot be found; and where it is.
    text = func2str(handle);
    line = text(1:min(end, 60));
    found = regexp(text, '^@\(([^)]*)\)', 'tokens', 'once');
    if text(1) ~= '@'
        [source, file] = sourceOf(handle, text);
        name = regexp(text, '\w+$', 'match', 'once');
        header = ['^[ \t]*function[ \t]([^=\n]*=)?[ \t]*' name '[ \t]*(?=[(\r\n])'];
        [first, last] = regexp(source, header, 'once', 'lineanchors');
        if isempty(first)
            names = [];
            return
        end
        rest = regexprep(source(last + 1:end), '\.\.\.[^\n]*\n', ' ');
        found = regexp(rest, '^\(([^)]*)\)', 'tokens', 'once');
        if ~isempty(file)
            [~, stem, ending] = fileparts(file);
            line = sprintf('%s%s, line %d', stem, ending, 1 + sum(source(1:first) == newline));
        end
    end
    names = regexp(['', found{:}], '[^\s,]+', 'match');
end

function [source, file] = sourceOf(handle, name)
    about = functions(handle);
    file = about.file;
    if isempty(file)
        file = which(name);
    end
    source = '';
    if isfile(file) && endsWith(file, '.m')
        source = fileread(file);
    elseif splinefolio.internal.isOctave() && exist(name) == 103 %#ok<EXIST>
        % A function that was typed at the prompt, or defined in a script.
        source = char(type('-q', name));
        file = '';
    end
end
