package io.tricolour.cli.architecture;

import com.tngtech.archunit.core.importer.ImportOption.DoNotIncludeTests;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

/** Holds the main code of every module to the rules. {@link RulesTest} shows that each of them can fail. */
@AnalyzeClasses(packages = "io.tricolour", importOptions = DoNotIncludeTests.class)
class ArchitectureTest {
    @ArchTest
    static final ArchRule everyClassIsInAModule = Rules.everyClassIsInAModule();

    @ArchTest
    static final ArchRule modulesFollowTheArrows = Rules.modulesFollowTheArrows();

    @ArchTest
    static final ArchRule explorerIsLayered = Rules.explorerIsLayered();

    @ArchTest
    static final ArchRule stressHasNoCycleOfPackages = Rules.stressHasNoCycleOfPackages();

    @ArchTest
    static final ArchRule onlyTheStressCommandNeedsItsEngines = Rules.onlyTheStressCommandNeedsItsEngines();

    @ArchTest
    static final ArchRule coreAndConcurrentNeedNoLibrary = Rules.coreAndConcurrentNeedNoLibrary();

    @ArchTest
    static final ArchRule collectorsUseOnlyWhatUsersCan = Rules.collectorsUseOnlyWhatUsersCan();

    @ArchTest
    static final ArchRule collectorsHaveNoLockAtomicOrConcurrentCollection =
            Rules.collectorsHaveNoLockAtomicOrConcurrentCollection();

    @ArchTest
    static final ArchRule collectorsAreNotSynchronized = Rules.collectorsAreNotSynchronized();

    @ArchTest
    static final ArchRule collectorsHaveNoVolatileField = Rules.collectorsHaveNoVolatileField();

    @ArchTest
    static final ArchRule collectorsReadNoClock = Rules.collectorsReadNoClock();

    @ArchTest
    static final ArchRule collectorsUseNoRandomness = Rules.collectorsUseNoRandomness();

    @ArchTest
    static final ArchRule collectorsNeverSleep = Rules.collectorsNeverSleep();
}
