import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.*;

import java.io.*;
import java.lang.management.ManagementFactory;
import java.util.*;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/**
 * Answers case after case in one JVM. A line of input holds axioms in functional syntax and then
 * questions, all separated by tabs. The line of output holds an answer to each question: "?" where
 * the reasoner failed or ran out of time, and "-" where an inconsistent ontology leaves none.
 */
final class Batch implements Runnable {
    /** Processor time, so that the load of the machine does not decide which cases are answered. */
    static final long LIMIT_NANOSECONDS = (long) (Double.parseDouble(Oracle.option("--timeout", "1")) * 1e9);
    static final long GRACE_NANOSECONDS = 3_000_000_000L;

    final String[] fields;
    final List<String> answers = new CopyOnWriteArrayList<>();
    volatile OWLReasoner reasoner;
    volatile boolean late;

    Batch(String line) { fields = line.split("\t"); }

    static void serve() throws IOException, InterruptedException {
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, UTF_8);
        System.setOut(System.err);
        // Loading the classes must not count against the first case.
        new Batch("SubClassOf(<u:A> ObjectSomeValuesFrom(<u:r> DataHasValue(<u:p> \"a\")))\tsuperclasses <u:A>").run();
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line; (line = in.readLine()) != null; ) {
            Batch batch = new Batch(line);
            boolean ended = batch.runWithinLimit();
            Stream<String> padded = Stream.concat(batch.answers.stream(), Stream.generate(() -> "?"));
            out.println(padded.limit(batch.fields.length - 1).collect(joining("\t")));
            out.flush();
            // A thread that ignores its interruption can only be ended with the JVM. The caller starts another.
            if (!ended) Runtime.getRuntime().halt(3);
        }
    }

    boolean runWithinLimit() throws InterruptedException {
        Thread worker = new Thread(this);
        worker.start();
        for (worker.join(50); worker.isAlive(); worker.join(50)) {
            long used = ManagementFactory.getThreadMXBean().getThreadCpuTime(worker.getId());
            if (used > LIMIT_NANOSECONDS + GRACE_NANOSECONDS) return false;
            late = used > LIMIT_NANOSECONDS;
            if (late && reasoner != null) reasoner.interrupt();
        }
        return true;
    }

    @Override
    public void run() {
        try {
            Set<OWLAxiom> axioms = parse(fields[0]);
            for (int i = 1; i < fields.length; i++) axioms.addAll(declarations(fields[i]));
            reasoner = Oracle.reasoner(axioms);
            boolean consistent = reasoner.isConsistent();
            for (int i = 1; i < fields.length && !late; i++) {
                try {
                    answers.add(fields[i].equals("consistent") ? "" + consistent : consistent ? answer(fields[i]) : "-");
                } catch (RuntimeException e) {
                    // A reasoner that has thrown may be left in any state.
                    answers.add("?");
                    reasoner = Oracle.reasoner(axioms);
                }
            }
        } catch (Exception | VirtualMachineError | AssertionError e) {
            if (Oracle.option("--errors", "hide").equals("show")) System.err.println(e);
        } finally {
            Oracle.MANAGER.clearOntologies();
        }
    }

    String answer(String question) throws OWLOntologyCreationException {
        String[] words = question.split(" ", 2);
        if (words[0].equals("entails")) return "" + reasoner.isEntailed(parse(words[1]));
        OWLEntity entity = subject(words);
        return switch (words[0]) {
            case "satisfiable" -> "" + reasoner.isSatisfiable(entity.asOWLClass());
            case "usable" -> "" + reasoner.isSatisfiable(
                Oracle.DATA.getOWLObjectSomeValuesFrom(entity.asOWLObjectProperty(), Oracle.DATA.getOWLThing()));
            case "types" -> names(reasoner.types(entity.asOWLNamedIndividual(), false));
            default -> {
                OWLClass sub = entity.asOWLClass();
                yield !reasoner.isSatisfiable(sub) ? "unsatisfiable"
                    : names(Stream.concat(reasoner.superClasses(sub, false), reasoner.equivalentClasses(sub)).filter(c -> !c.equals(sub)));
            }
        };
    }

    static OWLEntity subject(String[] words) {
        IRI iri = IRI.create(words[1].substring(1, words[1].length() - 1));
        return switch (words[0]) {
            case "satisfiable", "superclasses" -> Oracle.DATA.getOWLClass(iri);
            case "usable" -> Oracle.DATA.getOWLObjectProperty(iri);
            case "types" -> Oracle.DATA.getOWLNamedIndividual(iri);
            default -> throw new IllegalArgumentException("unknown question " + words[0]);
        };
    }

    static List<OWLAxiom> declarations(String question) throws OWLOntologyCreationException {
        String[] words = question.split(" ", 2);
        Stream<OWLEntity> entities = switch (words[0]) {
            case "consistent" -> Stream.empty();
            case "entails" -> parse(words[1]).stream().flatMap(OWLAxiom::signature);
            default -> Stream.of(subject(words));
        };
        return entities.filter(e -> !e.isBuiltIn() && !e.isOWLDatatype()).map(Oracle.DATA::getOWLDeclarationAxiom).collect(toList());
    }

    static String names(Stream<OWLClass> classes) {
        return classes.filter(c -> !c.isOWLThing()).map(c -> c.getIRI().getShortForm()).distinct().sorted().collect(joining(" ", "{", "}"));
    }

    static Set<OWLAxiom> parse(String axioms) throws OWLOntologyCreationException {
        OWLOntology ontology = Oracle.MANAGER.createOntology();
        var source = new StringDocumentSource("Ontology(" + axioms + ")", "string:case", new FunctionalSyntaxDocumentFormat(), null);
        new OWLFunctionalSyntaxOWLParser().parse(source, ontology, new OWLOntologyLoaderConfiguration());
        return ontology.axioms().collect(toCollection(HashSet::new));
    }
}
