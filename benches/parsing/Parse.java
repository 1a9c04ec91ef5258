import java.io.File;
import java.lang.management.ManagementFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.*;

/** Prints the least processor seconds that the OWL API's loading thread needs for a file, in five runs. */
public class Parse {
    public static void main(String[] arguments) throws Exception {
        long best = Long.MAX_VALUE;
        for (int run = 0; run < 5; run++) {
            OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
            manager.getIRIMappers().add((OWLOntologyIRIMapper) iri -> IRI.create("file:/no-such-import"));
            manager.setOntologyLoaderConfiguration(new OWLOntologyLoaderConfiguration()
                .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT));
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            manager.loadOntologyFromOntologyDocument(new File(arguments[0]));
            best = Math.min(best, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
        }
        System.out.println(best / 1e9);
        System.exit(0);
    }
}
