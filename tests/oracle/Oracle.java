import static java.util.stream.Collectors.*;

import java.io.File;
import java.util.*;
import java.util.stream.Stream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;
import org.semanticweb.owlapi.util.SimpleRenderer;
import uk.ac.manchester.cs.owlapi.modularity.*;

/** Reference answers and baseline timings from the Java OWL stack. See README.md. */
public class Oracle {
    static final OWLOntologyManager MANAGER = OWLManager.createOWLOntologyManager();
    static final OWLDataFactory DATA = MANAGER.getOWLDataFactory();
    static final List<String> files = new ArrayList<>();
    static final Map<String, List<String>> options = new HashMap<>();
    static long reasonerCalls;

    public static void main(String[] args) throws Exception {
        for (int i = 1; i < args.length; i++) {
            if (args[i].startsWith("--")) options.computeIfAbsent(args[i], k -> new ArrayList<>()).add(args[++i]);
            else files.add(args[i]);
        }
        switch (args.length == 0 ? "" : args[0]) {
            case "check" -> files.forEach(Oracle::check);
            case "classify" -> classify(axioms(files));
            case "entails" -> entails(axioms(files.subList(0, 1)), axioms(files.subList(1, 2)));
            case "diagnose" -> diagnose();
            case "verify" -> verify();
            case "same" -> same(axioms(files.subList(0, 1)), axioms(files.subList(1, 2)));
            case "convert" -> convert(files.get(0), files.get(1));
            case "batch" -> Batch.serve();
            default -> throw new IllegalArgumentException("check|classify|entails|diagnose|verify|same|convert|batch");
        }
        System.exit(0);
    }

    // Commands

    /** Times the last of --runs runs. Parsing is not timed. */
    static void check(String file) {
        try {
            Set<OWLAxiom> axioms = union(axioms(List.of(file)), trusted());
            for (int run = Integer.parseInt(option("--runs", "1")); run > 0; run--) {
                long start = System.nanoTime();
                OWLReasoner reasoner = reasoner(axioms);
                boolean consistent = reasoner.isConsistent();
                Stream<String> unsatisfiable = consistent ? unsatisfiable(reasoner).map(c -> c.getIRI().toString()) : Stream.empty();
                String names = array(unsatisfiable.sorted().map(Oracle::quote));
                if (run == 1) System.out.printf(Locale.ROOT, "{\"file\":%s,\"logical_axioms\":%d,\"consistent\":%b,\"unsatisfiable\":%s,\"ms\":%.1f}%n",
                    quote(file), axioms.size(), consistent, names, since(start));
                release(reasoner);
            }
        } catch (RuntimeException e) {
            System.out.printf("{\"file\":%s,\"error\":%s}%n", quote(file), quote(e.toString().lines().findFirst().orElse("")));
        }
    }

    static void classify(Set<OWLAxiom> axioms) {
        OWLReasoner reasoner = reasoner(axioms);
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        Set<String> lines = new TreeSet<>();
        reasoner.getRootOntology().classesInSignature().filter(c -> !c.isBuiltIn()).forEach(c -> {
            Stream<OWLClass> supers = reasoner.isSatisfiable(c)
                ? Stream.concat(reasoner.superClasses(c, false), reasoner.equivalentClasses(c))
                : Stream.of(DATA.getOWLNothing());
            supers.filter(s -> !s.isOWLThing() && !s.equals(c)).forEach(s -> lines.add(render(DATA.getOWLSubClassOfAxiom(c, s))));
        });
        reasoner.getRootOntology().individualsInSignature().forEach(i -> reasoner.types(i, false)
            .filter(c -> !c.isOWLThing()).forEach(c -> lines.add(render(DATA.getOWLClassAssertionAxiom(c, i)))));
        lines.forEach(System.out::println);
    }

    static void entails(Set<OWLAxiom> premise, Set<OWLAxiom> conclusion) {
        OWLReasoner reasoner = reasoner(premise);
        System.out.println(!reasoner.isConsistent() || reasoner.isEntailed(conclusion));
    }

    /** Times the last of --runs runs, so that the JVM is warm. Parsing is not timed. */
    static void diagnose() {
        Set<OWLAxiom> trusted = trusted();
        Set<OWLAxiom> suspects = axioms(files);
        suspects.removeAll(trusted);
        int leading = Integer.parseInt(option("--leading", "" + Integer.MAX_VALUE));
        for (int run = Integer.parseInt(option("--runs", "1")); run > 0; run--) {
            reasonerCalls = 0;
            long start = System.nanoTime();
            List<Set<OWLAxiom>> conflicts = new ArrayList<>();
            List<Set<OWLAxiom>> diagnoses = hittingSetTree(suspects, trusted, leading, conflicts);
            if (run == 1) System.out.printf(Locale.ROOT, "{\"ms\":%.1f,\"reasoner_calls\":%d,\"conflicts\":%s,\"diagnoses\":%s}%n",
                since(start), reasonerCalls, array(conflicts.stream().map(Oracle::array)),
                array(diagnoses.stream().map(d -> "{\"axioms\":" + array(d) + "}")));
        }
    }

    /** Says for each --diagnosis file whether its axioms are a minimal diagnosis. */
    static void verify() {
        Set<OWLAxiom> trusted = trusted();
        Set<OWLAxiom> all = union(axioms(files), trusted);
        for (String file : options.get("--diagnosis")) {
            Set<OWLAxiom> diagnosis = axioms(List.of(file));
            Set<OWLAxiom> rest = minus(all, diagnosis);
            System.out.println(
                !all.containsAll(diagnosis) || !Collections.disjoint(diagnosis, trusted) ? "foreign axiom"
                : faulty(rest) ? "not a diagnosis"
                : diagnosis.stream().allMatch(a -> faulty(union(rest, Set.of(a)))) ? "minimal" : "not minimal");
        }
    }

    /** Leaves out axioms that equate a name with itself: no syntax but RDF can write them. */
    static void same(Set<OWLAxiom> left, Set<OWLAxiom> right) {
        for (Set<OWLAxiom> side : List.of(left, right)) side.removeIf(a -> a instanceof OWLNaryAxiom<?> n && n.operands().count() < 2);
        minus(left, right).forEach(a -> System.out.println("< " + render(a)));
        minus(right, left).forEach(a -> System.out.println("> " + render(a)));
        System.exit(left.equals(right) ? 0 : 1);
    }

    static void convert(String from, String to) throws OWLOntologyStorageException {
        OWLDocumentFormat format = switch (to.substring(to.lastIndexOf('.') + 1)) {
            case "ofn" -> new FunctionalSyntaxDocumentFormat();
            case "owx" -> new OWLXMLDocumentFormat();
            case "omn" -> new ManchesterSyntaxDocumentFormat();
            case "ttl" -> new TurtleDocumentFormat();
            case "obo" -> new OBODocumentFormat();
            default -> new RDFXMLDocumentFormat();
        };
        load(from).saveOntology(format, IRI.create(new File(to)));
    }

    // Diagnosis: breadth-first HS-Tree with conflict reuse, QuickXplain, and a locality module around the faults

    static List<Set<OWLAxiom>> hittingSetTree(Set<OWLAxiom> suspects, Set<OWLAxiom> trusted, int limit, List<Set<OWLAxiom>> conflicts) {
        Set<OWLAxiom> module = faultModule(union(suspects, trusted));
        Set<OWLAxiom> background = minus(module, suspects);
        Set<OWLAxiom> candidates = minus(module, background);
        List<Set<OWLAxiom>> diagnoses = new ArrayList<>();
        if (faulty(background)) return diagnoses;
        Set<Set<OWLAxiom>> seen = new HashSet<>();
        Deque<Set<OWLAxiom>> open = new ArrayDeque<>(List.of(Set.of()));
        while (!open.isEmpty() && diagnoses.size() < limit) {
            Set<OWLAxiom> path = open.poll();
            if (diagnoses.stream().anyMatch(path::containsAll)) continue;
            Set<OWLAxiom> conflict = conflicts.stream().filter(c -> Collections.disjoint(c, path)).findFirst().orElse(null);
            if (conflict == null) {
                Set<OWLAxiom> rest = minus(candidates, path);
                if (!faulty(union(rest, background))) {
                    diagnoses.add(path);
                    continue;
                }
                conflict = quickXplain(background, false, rest.stream().sorted().collect(toList()));
                conflicts.add(conflict);
            }
            for (OWLAxiom axiom : conflict) {
                Set<OWLAxiom> child = union(path, Set.of(axiom));
                if (seen.add(child)) open.add(child);
            }
        }
        return diagnoses;
    }

    static Set<OWLAxiom> quickXplain(Set<OWLAxiom> background, boolean grown, List<OWLAxiom> candidates) {
        if (grown && faulty(background)) return Set.of();
        if (candidates.size() == 1) return Set.copyOf(candidates);
        List<OWLAxiom> left = candidates.subList(0, candidates.size() / 2);
        List<OWLAxiom> right = candidates.subList(left.size(), candidates.size());
        Set<OWLAxiom> fromRight = quickXplain(union(background, left), true, right);
        return union(fromRight, quickXplain(union(background, fromRight), !fromRight.isEmpty(), left));
    }

    static Set<OWLAxiom> faultModule(Set<OWLAxiom> axioms) {
        OWLReasoner reasoner = reasoner(axioms);
        Set<OWLAxiom> module = !reasoner.isConsistent() ? axioms
            : new SyntacticLocalityModuleExtractor(MANAGER, axioms.stream(), ModuleType.STAR)
                .extract(unsatisfiable(reasoner).collect(toSet())).stream().filter(axioms::contains).collect(toSet());
        release(reasoner);
        return module;
    }

    static boolean faulty(Set<OWLAxiom> axioms) {
        reasonerCalls++;
        OWLReasoner reasoner = reasoner(axioms);
        boolean faulty = !reasoner.isConsistent()
            || option("--require", "coherent").equals("coherent") && unsatisfiable(reasoner).findAny().isPresent();
        release(reasoner);
        return faulty;
    }

    // The OWL API

    /** Imports are never fetched: each one maps to a file that does not exist. */
    static OWLOntology load(String file) {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        manager.getIRIMappers().add((OWLOntologyIRIMapper) iri -> IRI.create("file:/no-such-import"));
        manager.setOntologyLoaderConfiguration(new OWLOntologyLoaderConfiguration()
            .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT));
        try {
            return manager.loadOntologyFromOntologyDocument(new File(file));
        } catch (OWLOntologyCreationException e) {
            throw new IllegalArgumentException("cannot read " + file, e);
        }
    }

    static Set<OWLAxiom> trusted() { return axioms(options.getOrDefault("--trust", List.of())); }

    static Set<OWLAxiom> axioms(List<String> paths) {
        return paths.stream().flatMap(p -> load(p).logicalAxioms())
            .map(a -> withoutSingletons(a.getAxiomWithoutAnnotations())).collect(toCollection(HashSet::new));
    }

    /** OWL 1 files hold intersections and unions of one operand, which stand for that operand. */
    static OWLAxiom withoutSingletons(OWLAxiom axiom) {
        var singleton = axiom.nestedClassExpressions()
            .filter(c -> c instanceof OWLNaryBooleanClassExpression n && n.operands().count() == 1).findAny();
        if (singleton.isEmpty()) return axiom;
        OWLObject operand = ((OWLNaryBooleanClassExpression) singleton.get()).getOperandsAsList().get(0);
        String text = "Ontology(" + render(axiom).replace(render(singleton.get()), render(operand)) + ")";
        try {
            var source = new StringDocumentSource(text, "string:axiom", new FunctionalSyntaxDocumentFormat(), null);
            OWLOntology parsed = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(source);
            return parsed.logicalAxioms().findAny().map(Oracle::withoutSingletons).orElse(axiom);
        } catch (OWLOntologyCreationException e) {
            return axiom;
        }
    }

    static OWLReasoner reasoner(Set<OWLAxiom> axioms) {
        OWLOntology ontology;
        try {
            ontology = MANAGER.createOntology(axioms);
        } catch (OWLOntologyCreationException e) {
            throw new IllegalStateException(e);
        }
        switch (option("--reasoner", "hermit")) {
            case "openllet": return openllet.owlapi.OpenlletReasonerFactory.getInstance().createReasoner(ontology);
            case "elk": return new org.semanticweb.elk.owlapi.ElkReasonerFactory().createReasoner(ontology);
            default:
                var configuration = new org.semanticweb.HermiT.Configuration();
                configuration.ignoreUnsupportedDatatypes = option("--unknown-datatypes", "ignore").equals("ignore");
                return new org.semanticweb.HermiT.Reasoner(configuration, ontology);
        }
    }

    static void release(OWLReasoner reasoner) {
        OWLOntology ontology = reasoner.getRootOntology();
        reasoner.dispose();
        MANAGER.removeOntology(ontology);
    }

    static Stream<OWLClass> unsatisfiable(OWLReasoner reasoner) {
        return reasoner.getRootOntology().classesInSignature().filter(c -> !c.isOWLNothing() && !reasoner.isSatisfiable(c));
    }

    // Small helpers

    static Set<OWLAxiom> union(Collection<OWLAxiom> a, Collection<OWLAxiom> b) {
        Set<OWLAxiom> result = new HashSet<>(a);
        result.addAll(b);
        return result;
    }

    static Set<OWLAxiom> minus(Set<OWLAxiom> a, Set<OWLAxiom> b) {
        return a.stream().filter(x -> !b.contains(x)).collect(toSet());
    }

    static String option(String name, String fallback) { return options.getOrDefault(name, List.of(fallback)).get(0); }

    static double since(long start) { return (System.nanoTime() - start) / 1e6; }

    static String render(OWLObject object) {
        SimpleRenderer renderer = new SimpleRenderer();
        renderer.setShortFormProvider(entity -> "<" + entity.getIRI() + ">");
        return renderer.render(object);
    }

    static String array(Set<OWLAxiom> axioms) { return array(axioms.stream().map(Oracle::render).sorted().map(Oracle::quote)); }

    static String array(Stream<String> items) { return items.collect(joining(",", "[", "]")); }

    static String quote(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t") + '"';
    }
}
