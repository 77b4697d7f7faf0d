function result = call(operation, inputs, options, functions)
    % CALL  Run one operation of the Java core, and return its result as a struct.
    %   INPUTS and OPTIONS are name-value lists: ours and the user's. FUNCTIONS holds the handles
    %   that Java may ask to have called. Java works on threads of its own while this one polls,
    %   because neither Ctrl-C nor a call of a handle can reach into a running Java method.
    if nargin < 3
        options = {};
    end
    if nargin < 4
        functions = struct();
    end
    [listener, options] = splinefolio.internal.takeOption(options, 'progress', true);
    progress = splinefolio.internal.progressReporter(listener);

    job = javaObject('org.splinefolio.bridge.internal.Call', operation, pack(inputs, options));
    stopper = onCleanup(@() job.cancel());
    known = struct('t', NaN, 'parameters', struct(), 'layouts', struct(), ...
                   'signatures', struct(), 'allocator', []);
    failure = [];
    while true
        state = char(job.poll(0.05));
        if strcmp(state, 'request')
            [known, failure] = splinefolio.internal.answer(job.request(), functions, known);
        elseif strcmp(state, 'running')
            % MATLAB attends to Ctrl-C, and shows what was printed, during a pause.
            pause(0.001);
        else
            break
        end
        if toc(progress.started) >= progress.due
            progress = splinefolio.internal.showProgress(progress, job);
        end
    end
    if ~strcmp(state, 'done')
        fail(job, failure);
    end
    result = splinefolio.internal.fromData(job.result());
    if isfield(result, 'warnings')
        warn(result.warnings);
    end
end

function data = pack(inputs, options)
    data = splinefolio.internal.newData();
    data.putText('folder', pwd);
    for k = 1:2:numel(inputs)
        [name, value] = inputs{k:k + 1};
        if isjava(value)
            data.putObject(name, value);
        elseif strcmp(name, 'bytes')
            data.putBytes(name, value);
        elseif islogical(value)
            splinefolio.internal.put(data, name, double(value), name);
        else
            splinefolio.internal.put(data, name, value, name);
        end
    end
    named = splinefolio.internal.newData();
    for k = 1:2:numel(options)
        splinefolio.internal.put(named, options{k}, options{k + 1}, options{k});
    end
    data.putData('options', named);
end

function fail(job, failure)
    message = char(job.errorMessage());
    kind = char(job.errorKind());
    if ~isempty(failure)
        % The user's own stack, so that the error leads to the line that threw it.
        splinefolio.internal.raise('callback', message, failure.stack);
    elseif strcmp(kind, 'badInput')
        kind = 'badArgument';
    elseif strcmp(kind, 'memory')
        splinefolio.internal.outOfMemory(message);
    end
    splinefolio.internal.raise(kind, message);
end

function warn(messages)
    if isempty(messages)
        return
    end
    % A trace through this package would say nothing about the user's model.
    before = warning('query', 'backtrace');
    restorer = onCleanup(@() warning(before.state, 'backtrace'));
    warning('off', 'backtrace');
    for k = 1:numel(messages)
        warning('splinefolio:accuracy', '%s', messages{k});
    end
end
