package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.engine.jdbc.batch.internal.BasicBatchKey;
import org.hibernate.engine.jdbc.mutation.spi.BatchKeyAccess;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.generator.values.GeneratedValues;
import org.hibernate.persister.entity.AbstractEntityPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.mutation.UpdateCoordinator;
import org.hibernate.persister.entity.mutation.UpdateCoordinatorNoOp;
import org.hibernate.persister.entity.mutation.UpdateCoordinatorStandard;
import org.hibernate.sql.model.MutationOperationGroup;
import org.hibernate.sql.model.PreparableMutationOperation;
import org.jspecify.annotations.Nullable;

/**
 * Makes Hibernate update only the columns that changed, as {@code @DynamicUpdate} would, in sessions that Linkage writes
 * in. Otherwise it writes back its copy of every column, and a copy need not be exact. Other sessions are not affected.
 *
 * <p>Hibernate has no setting for this, so it takes the place of each entity's update coordinator.
 */
public final class NarrowUpdates implements UpdateCoordinator {
    private static final System.Logger LOG = System.getLogger("dev.linkage.jsonapi.hibernate.HibernateAdapter");

    private final EntityPersister persister;
    private final UpdateCoordinator stock;
    private volatile @Nullable UpdateCoordinator narrow;

    private NarrowUpdates(EntityPersister persister) {
        this.persister = persister;
        this.stock = persister.getUpdateCoordinator();
    }

    /** Covers these entities and their subclasses, and the owners of links to them. Warns of those that it can't. */
    public static synchronized void install(List<EntityMapping> exposed) {
        Set<EntityMapping> written = new LinkedHashSet<>();
        for (EntityMapping entity : exposed) {
            written.addAll(entity.root().family());
            entity.ends().forEach(end -> written.addAll(end.target().family()));
        }
        for (EntityMapping entity : written) {
            EntityPersister persister = entity.persister();
            if (persister.isMutable()
                    && !(persister.getUpdateCoordinator() instanceof UpdateCoordinatorNoOp)
                    && !covers(persister)
                    && !replaceIn(persister)
                    && exposed.contains(entity)) {
                LOG.log(
                        System.Logger.Level.WARNING,
                        "An update of " + entity + " writes all of its columns, as Hibernate has loaded them."
                                + " To write only those that change, give it @DynamicUpdate and no SQL of its own.");
            }
        }
    }

    /** Returns whether an update of an entity leaves its other columns alone. */
    static boolean covers(EntityPersister persister) {
        return persister.isDynamicUpdate() || persister.getUpdateCoordinator() instanceof NarrowUpdates;
    }

    private static boolean replaceIn(EntityPersister persister) {
        if (persister.getUpdateCoordinator().getClass() != UpdateCoordinatorStandard.class
                || Stream.of(persister.getTableMappings())
                        .anyMatch(table -> table.getUpdateDetails().getCustomSql() != null)) {
            return false;
        }
        try {
            Field field = AbstractEntityPersister.class.getDeclaredField("updateCoordinator");
            field.setAccessible(true);
            field.set(persister, new NarrowUpdates(persister));
            return true;
        } catch (ReflectiveOperationException | RuntimeException unknownVersion) {
            return false;
        }
    }

    @Override
    public @Nullable GeneratedValues update(
            Object entity,
            Object id,
            Object rowId,
            Object[] values,
            Object oldVersion,
            Object[] oldValues,
            int[] dirty,
            boolean hasDirtyCollection,
            SharedSessionContractImplementor session) {
        return (SessionWatch.isWatched(session) ? narrow() : stock)
                .update(entity, id, rowId, values, oldVersion, oldValues, dirty, hasDirtyCollection, session);
    }

    private UpdateCoordinator narrow() {
        UpdateCoordinator made = narrow;
        if (made == null) {
            made = new Batching(asDynamic(persister));
            narrow = made;
        }
        return made;
    }

    private static EntityPersister asDynamic(EntityPersister persister) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            try {
                return method.getName().equals("isDynamicUpdate") ? true : method.invoke(persister, arguments);
            } catch (InvocationTargetException failure) {
                throw failure.getCause();
            }
        };
        return (EntityPersister) Proxy.newProxyInstance(
                EntityPersister.class.getClassLoader(), new Class<?>[] {EntityPersister.class}, handler);
    }

    @Override
    public MutationOperationGroup getStaticMutationOperationGroup() {
        return stock.getStaticMutationOperationGroup();
    }

    @Override
    public void forceVersionIncrement(
            Object id, Object current, Object next, SharedSessionContractImplementor session) {
        stock.forceVersionIncrement(id, current, next, session);
    }

    @Override
    public void forceVersionIncrement(
            Object id, Object current, Object next, boolean batching, SharedSessionContractImplementor session) {
        stock.forceVersionIncrement(id, current, next, batching, session);
    }

    /** Hibernate batches no dynamic update, which would cost a statement for each member that moves. */
    private static final class Batching extends UpdateCoordinatorStandard {
        /** The SQL of the update that this thread is about to run, if it is one plain statement. */
        private static final ThreadLocal<@Nullable String> SQL = new ThreadLocal<>();

        Batching(EntityPersister persister) {
            super(persister, persister.getFactory());
        }

        @Override
        protected MutationOperationGroup generateDynamicUpdateGroup(
                Object entity,
                Object id,
                Object rowId,
                Object[] oldValues,
                UpdateValuesAnalysisImpl analysis,
                SharedSessionContractImplementor session) {
            MutationOperationGroup group =
                    super.generateDynamicUpdateGroup(entity, id, rowId, oldValues, analysis, session);
            SQL.set(
                    group.getNumberOfOperations() == 1
                                    && group.getSingleOperation() instanceof PreparableMutationOperation statement
                            ? statement.getSqlString()
                            : null);
            return group;
        }

        @Override
        protected BatchKeyAccess resolveBatchKeyAccess(boolean dynamic, SharedSessionContractImplementor session) {
            String sql = SQL.get();
            SQL.remove();
            return dynamic
                            && sql != null
                            && super.resolveBatchKeyAccess(false, session).getBatchKey() != null
                    ? () -> new BasicBatchKey(sql)
                    : super.resolveBatchKeyAccess(dynamic, session);
        }
    }
}
