package org.fieldflux.app.internal.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.NotifySocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceManagerTest {

    @TempDir
    Path folder;

    @Test
    void itReportsReadinessAndLifeFourTimesInATimeout() {
        AtomicLong nanos = new AtomicLong();
        try (NotifySocket socket = new NotifySocket(folder.resolve("notify"))) {
            ServiceManager manager = new ServiceManager(socket.environment(Duration.ofMinutes(2)), nanos::get);
            manager.ready();
            Await.until("it is ready", () -> socket.messages().equals(List.of("READY=1")));
            for (int second = 0; second < 89; second++) {
                nanos.set(Duration.ofSeconds(second).toNanos());
                manager.alive();
            }
            awaitMessengers(socket);
            assertThat(socket.messages())
                    .filteredOn(message -> message.contains("WATCHDOG=1"))
                    .hasSize(3);
        }
    }

    @ParameterizedTest
    @CsvSource({"NOTIFY_SOCKET,0", "WATCHDOG_USEC,1"})
    void itSaysOnlyWhatIsAskedFor(String absent, int messages) {
        try (NotifySocket socket = new NotifySocket(folder.resolve("notify"))) {
            Map<String, String> environment = new HashMap<>(socket.environment(Duration.ofMinutes(2)));
            environment.remove(absent);
            ServiceManager manager = new ServiceManager(environment, System::nanoTime);
            manager.ready();
            manager.alive();
            awaitMessengers(socket);
            assertThat(socket.messages()).hasSize(messages);
        }
    }

    private static void awaitMessengers(NotifySocket socket) {
        Await.until("all is said", () -> {
            socket.messages();
            return Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(thread -> thread.getName().equals("service-manager"));
        });
    }
}
