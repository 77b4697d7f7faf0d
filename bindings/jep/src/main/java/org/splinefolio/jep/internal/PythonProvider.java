package org.splinefolio.jep.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.splinefolio.bridge.internal.HostedModel;
import org.splinefolio.bridge.internal.HostedTranslator;
import org.splinefolio.bridge.internal.ScriptFile;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Model;
import org.splinefolio.store.internal.ModelProvider;
import org.splinefolio.store.internal.Translator;

/** Builds the models of files that say {@code model = "python"}. */
public final class PythonProvider implements ModelProvider {
  /** A script runs when its model file is read, and not again for each override. */
  private static final Map<String, Script> LAST_RUN = new ConcurrentHashMap<>();

  @Override
  public String kind() {
    return ScriptFile.KIND;
  }

  @Override
  public List<String> pathKeys() {
    return Collections.singletonList(ScriptFile.FILE);
  }

  @Override
  public Section complete(Section file) {
    Script script = new Script(file);
    LAST_RUN.put(key(file), script);
    return ScriptFile.overlay(script.tables, file);
  }

  @Override
  public Translator translator(Section file) {
    Script script = LAST_RUN.get(key(file));
    return new HostedTranslator(script, script.functions, ScriptFile.FILE, ScriptFile.CLASS);
  }

  @Override
  public Model build(Section file) {
    Script script = LAST_RUN.computeIfAbsent(key(file), absent -> new Script(file));
    return new HostedModel(file, script.functions, script, ScriptFile.FILE, ScriptFile.CLASS);
  }

  private static String key(Section file) {
    return file.text(ScriptFile.CLASS, "") + ":" + file.text(ScriptFile.FILE);
  }
}
