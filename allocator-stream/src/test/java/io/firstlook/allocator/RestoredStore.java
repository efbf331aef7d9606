package io.firstlook.allocator;

import io.firstlook.schemas.Topics;
import java.util.Map;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorSupplier;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.ProcessorWrapper;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.WrappedFixedKeyProcessorSupplier;
import org.apache.kafka.streams.processor.api.WrappedProcessorSupplier;
import org.apache.kafka.streams.state.KeyValueStore;

/** Fills the store before the processor starts, as Streams does from the changelog and the test driver cannot. */
public final class RestoredStore implements ProcessorWrapper {
    static final ThreadLocal<Map<String, byte[]>> ENTRIES = new ThreadLocal<>();

    @Override
    public <A, B, C, D> WrappedProcessorSupplier<A, B, C, D> wrapProcessorSupplier(
            String name, ProcessorSupplier<A, B, C, D> supplier) {
        return ProcessorWrapper.asWrapped(() -> {
            Processor<A, B, C, D> real = supplier.get();
            return real instanceof PartitionHost ? restoring(real) : real;
        });
    }

    @Override
    public <A, B, C> WrappedFixedKeyProcessorSupplier<A, B, C> wrapFixedKeyProcessorSupplier(
            String name, FixedKeyProcessorSupplier<A, B, C> supplier) {
        return ProcessorWrapper.asWrappedFixedKey(supplier);
    }

    private static <A, B, C, D> Processor<A, B, C, D> restoring(Processor<A, B, C, D> real) {
        return new Processor<>() {
            @Override
            public void init(ProcessorContext<C, D> context) {
                KeyValueStore<String, byte[]> store = context.getStateStore(Topics.STORE);
                ENTRIES.get().forEach(store::put);
                real.init(context);
            }

            @Override
            public void process(Record<A, B> record) {
                real.process(record);
            }

            @Override
            public void close() {
                real.close();
            }
        };
    }
}
