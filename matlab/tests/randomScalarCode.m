function handle = randomScalarCode(seed)
    % RANDOMSCALARCODE  Write a function of v with random nested ifs into the current folder.
    rand('twister', seed); %#ok<RAND>
    name = sprintf('random%d', seed);
    body = block(2, 3);
    frame = 'function a = %s(v)\na = v.x; b = 0.5;\n%sa = a + 2 * b;\nend\n';
    writeText([name '.m'], sprintf(frame, name, body));
    handle = str2func(name);
end

function text = block(depth, count)
    text = '';
    for k = 1:count
        if depth > 0 && rand() < 0.6
            other = pick({'', 'else\n', ['elseif ' condition() '\n']});
            text = [text, 'if ', condition(), '\n', block(depth - 1, 1), other, ...
                    block(depth - 1, 1), 'end\n']; %#ok<AGROW>
        else
            target = pick({'a = ', 'b = ', 'a = a + ', 'b = b - '});
            text = [text, target, term(2), ';\n']; %#ok<AGROW>
        end
    end
    text = strrep(text, '\n', newline);
end

function text = condition()
    text = sprintf('%s %s %.3f', term(1), pick({'<', '<=', '>', '>='}), 2 * rand());
    text = [text, pick({'', '', ' && v.y < v.p', ' || v.t == 1'})];
end

function text = term(depth)
    if depth == 0 || rand() < 0.3
        text = pick({'v.x', 'v.y', 'a', 'b', 'v.t', 'v.z', 'v.p', sprintf('%.2f', rand())});
    else
        forms = {'(%s + %s)', '(%s - %s)', '(%s * %s / 4)', 'min(%s, %s)', 'max(%s, %s)', ...
                 '(%s / (1 + abs(%s)))', 'tanh(%s - %s)'};
        text = sprintf(pick(forms), term(depth - 1), term(depth - 1));
    end
end

function one = pick(options)
    one = options{ceil(rand() * numel(options))};
end
