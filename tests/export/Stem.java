// Stems each line of standard input with the filter that Solr uses, loaded from stems.txt in the working folder.

import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.Paths;
import org.apache.lucene.analysis.custom.CustomAnalyzer;

public class Stem {
    public static void main(String[] arguments) throws IOException {
        var analyzer = CustomAnalyzer.builder(Paths.get("."))
            .withTokenizer("keyword")
            .addTokenFilter("stemmerOverride", "dictionary", "stems.txt")
            .build();
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        var output = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        for (String word; (word = input.readLine()) != null; ) {
            try (var tokens = analyzer.tokenStream("", word)) {
                var term = tokens.addAttribute(org.apache.lucene.analysis.tokenattributes.CharTermAttribute.class);
                tokens.reset();
                tokens.incrementToken();
                output.println(term);
            }
        }
    }
}
