package io.tricolour.dashboards.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServerTest {
    private static HttpResponse<String> request(Server server, String method, String path) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(server.url() + path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .build();
        return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void servesWhatIsMountedOnLoopbackAndNothingElse() throws Exception {
        try (Server server = new Server("0")) {
            server.mount("/metrics", "text/plain", () -> "up 1".getBytes(StandardCharsets.UTF_8));
            server.mount("/broken", "text/plain", () -> {
                throw new IllegalStateException("no data");
            });
            server.start();

            assertThat(InetAddress.getByName(URI.create(server.url()).getHost()).isLoopbackAddress())
                    .isTrue();
            assertThat(request(server, "GET", "metrics?x=1").body()).isEqualTo("up 1");
            assertThat(request(server, "HEAD", "metrics").statusCode()).isEqualTo(200);
            assertThat(request(server, "GET", "metrics/more").statusCode()).isEqualTo(404);
            assertThat(request(server, "POST", "metrics").statusCode()).isEqualTo(405);
            assertThat(request(server, "GET", "broken").statusCode()).isEqualTo(500);
        }
    }

    @Test
    void aBusyPortIsBadInput() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> new Server(String.valueOf(taken.getLocalPort())).close())
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("cannot listen on port " + taken.getLocalPort());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "http", "-1", "65536", "127.0.0.1:"})
    void aMalformedAddressIsBadInput(String address) {
        assertThatThrownBy(() -> new Server(address).close())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("PORT or HOST:PORT");
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:1, 200",
        "LOCALHOST, 200",
        "127.0.0.1:80, 200",
        "other.example, 403",
        "localhost.example:80, 403"
    })
    void onlyItsOwnHostNamesAreAnswered(String name, int status) throws IOException {
        try (Server server = new Server("0");
                Socket client = new Socket(
                        InetAddress.getLoopbackAddress(),
                        URI.create(server.url()).getPort())) {
            server.mount("/", "text/plain", () -> new byte[1]);
            server.start();
            client.getOutputStream()
                    .write(("GET / HTTP/1.1\r\nHost: " + name + "\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));

            assertThat(new String(client.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 " + status);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, bench.example, Bench.example:80, true",
        "192.0.2.1, bench.example, 192.0.2.1:80, true",
        "192.0.2.1, bench.example, 192.0.2.2:80, false",
        "192.0.2.1, bench.example, localhost, false",
        "::1, ::1, [0:0:0:0:0:0:0:1]:80, true",
        "0.0.0.0, 0.0.0.0, 192.0.2.2:80, true",
        "0.0.0.0, 0.0.0.0, other.example, false"
    })
    void theNamesFollowTheAddress(String bound, String given, String header, boolean accepted) throws IOException {
        assertThat(new HostNames(InetAddress.getByName(bound), given).accepts(header))
                .isEqualTo(accepted);
    }
}
