package io.tricolour.dashboards.internal.serve;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.tricolour.core.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A read-only HTTP server with a fixed set of paths. Its threads run only while somebody asks. */
public final class Server implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("(?:(.+):)?(\\d{1,5})");
    private static final int HIGHEST_PORT = 65_535;
    private static final int PATIENCE_SECONDS = 2;

    private record Resource(String contentType, Supplier<byte[]> body) {}

    private final Map<String, Resource> resources = new ConcurrentHashMap<>();
    // Each request holds the read lock while it is answered.
    private final ReadWriteLock answering = new ReentrantReadWriteLock();
    private final HttpServer http;
    private final InetAddress host;
    private final HostNames names;

    // A thread for each request, so that a client that stalls halfway does not hold up the others.
    private final ExecutorService threads = Executors.newCachedThreadPool(body -> {
        Thread thread = new Thread(body, "tricolour-http");
        thread.setDaemon(true);
        return thread;
    });

    /**
     * Takes {@code PORT} on loopback, or {@code HOST:PORT}. Port 0 is any free one. Requests wait until {@link #start}.
     *
     * @throws BadInputException if the address is malformed or cannot be had
     */
    public Server(String address) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > HIGHEST_PORT) {
            throw new BadInputException(
                    "--serve takes PORT or HOST:PORT, with a port from 0 to 65535, not '" + address + "'");
        }
        int port = Integer.parseInt(parts.group(2));
        try {
            host = parts.group(1) == null ? InetAddress.getLoopbackAddress() : InetAddress.getByName(parts.group(1));
            http = HttpServer.create(new InetSocketAddress(host, port), 0);
        } catch (IOException refused) {
            throw new BadInputException("cannot listen on " + (parts.group(1) == null ? "port " : "") + address + ": "
                    + refused.getMessage() + "; choose another, or port 0 for any free one");
        }
        names = new HostNames(host, parts.group(1));
        http.setExecutor(threads);
        http.createContext("/", this::answer);
    }

    /** Serves exactly this path. The body is made anew for each request, on any thread. */
    public void mount(String path, String contentType, Supplier<byte[]> body) {
        resources.put(path, new Resource(contentType, body));
    }

    public void start() {
        http.start();
    }

    /** Such as {@code http://127.0.0.1:8080/}. */
    public String url() {
        String name = host.getHostAddress();
        return "http://" + (name.contains(":") ? "[" + name + "]" : name) + ":"
                + http.getAddress().getPort() + "/";
    }

    /** Returns once the requests in progress have been answered. A client that stalls is given up after some seconds. */
    void awaitAnswers() {
        try {
            if (answering.writeLock().tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                answering.writeLock().unlock();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        http.stop(0);
        threads.shutdown();
    }

    private void answer(HttpExchange exchange) throws IOException {
        answering.readLock().lock();
        try (exchange) {
            Resource resource = resources.get(exchange.getRequestURI().getPath());
            if (!names.accepts(exchange.getRequestHeaders().getFirst("Host"))) {
                refuse(exchange, 403, "not served under this host name; see --serve HOST:PORT");
            } else if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                refuse(exchange, 405, "only GET and HEAD");
            } else if (resource == null) {
                refuse(exchange, 404, "not found");
            } else {
                serve(exchange, resource);
            }
        } finally {
            answering.readLock().unlock();
        }
    }

    private static void serve(HttpExchange exchange, Resource resource) throws IOException {
        byte[] body;
        try {
            body = resource.body.get();
        } catch (RuntimeException failure) {
            refuse(exchange, 500, failure.toString());
            return;
        }
        send(exchange, 200, resource.contentType, body);
    }

    private static void refuse(HttpExchange exchange, int status, String why) throws IOException {
        send(exchange, status, "text/plain; charset=utf-8", (why + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static void send(HttpExchange exchange, int status, String contentType, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", contentType);
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        boolean bodiless = exchange.getRequestMethod().equals("HEAD") || body.length == 0;
        exchange.sendResponseHeaders(status, bodiless ? -1 : body.length);
        if (!bodiless) {
            exchange.getResponseBody().write(body);
        }
    }
}
